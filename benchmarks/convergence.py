"""An SVG with a panel per case: each solver's gap over time."""

import math
from collections.abc import Iterator, Mapping, Sequence
from html import escape

from benchmarks.runs import Run
from benchmarks.table import gap

PANELS_ACROSS = 4
WIDTH, HEIGHT = 190, 120
MARGIN, LEGEND = 52, 30
GAP_MARKS = (0, 0.1, 1, 10, 100)
"""Percent. The scale is logarithmic, except near 0."""
LINEAR_BELOW = 0.02
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")
DASHES = ("none", "6 3", "2 2", "8 2 2 2")


def plot(runs: Sequence[Run], best: Mapping[str, float]) -> str:
    solvers = list(dict.fromkeys(run.trial.solver for run in runs))
    cases = list(dict.fromkeys(run.trial.case for run in runs))
    parts = list(_legend(solvers))
    for number, case in enumerate(cases):
        row, column = divmod(number, PANELS_ACROSS)
        left, top = MARGIN + column * (WIDTH + MARGIN), LEGEND + 24 + row * (HEIGHT + MARGIN)
        own = [run for run in runs if run.trial.case == case]
        lines = (_line(run, best[case], solvers) for run in own if run.cost is not None)
        panel = [*_axes(case, own[0].trial.time_limit), *lines]
        parts.append(f'<g transform="translate({left} {top})">{"".join(panel)}</g>')
    width = MARGIN + PANELS_ACROSS * (WIDTH + MARGIN)
    height = LEGEND + math.ceil(len(cases) / PANELS_ACROSS) * (HEIGHT + MARGIN)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" role="img" '
        'font-family="sans-serif" font-size="11"><title>Gap to the best cost over time</title>'
        '<rect width="100%" height="100%" fill="white"/>\n' + "\n".join(parts) + "\n</svg>\n"
    )


def _legend(solvers: Sequence[str]) -> Iterator[str]:
    left = MARGIN
    for number, solver in enumerate(solvers):
        yield f'<path d="M{left} 14h28" {_pen(number)}/>'
        yield _text(left + 34, 18, solver)
        left += 54 + 7 * len(solver)


def _axes(case: str, limit: float) -> Iterator[str]:
    yield _text(0, -8, case)
    for mark in GAP_MARKS:
        yield f'<path d="M0 {_height(mark):.1f}h{WIDTH}" stroke="#ddd"/>'
        yield _text(-5, _height(mark) + 4, f"{mark:g}%", "end")
    for share in (0, 0.5, 1):
        yield _text(share * WIDTH, HEIGHT + 15, f"{share * limit:g} s", "middle")


def _line(run: Run, target: float, solvers: Sequence[str]) -> str:
    def across(seconds: float) -> str:
        return f"{WIDTH * min(1.0, seconds / run.trial.time_limit):.1f}"

    points = [(across(seconds), f"{_height(gap(cost, target)):.1f}") for seconds, cost in run.trace]
    if not points:
        return ""
    steps = "".join(f"H{x}V{y}" for x, y in points[1:])
    pen = _pen(solvers.index(run.trial.solver))
    return f'<path d="M{" ".join(points[0])}{steps}H{WIDTH}" fill="none" {pen}/>'


def _height(percent: float) -> float:
    shown = min(max(percent, 0), GAP_MARKS[-1])
    share = math.log1p(shown / LINEAR_BELOW) / math.log1p(GAP_MARKS[-1] / LINEAR_BELOW)
    return HEIGHT * (1 - share)


def _pen(number: int) -> str:
    colour, dashes = COLOURS[number % len(COLOURS)], DASHES[number % len(DASHES)]
    return f'stroke="{colour}" stroke-width="1.6" stroke-dasharray="{dashes}"'


def _text(x: float, y: float, words: str, anchor: str = "start") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}">{escape(words)}</text>'
