"""Where the plot's marks go: two axes as a scatter plot, more as one scale under another."""

import math
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from scheduler.options.axes import TradeOffAxis
from scheduler.options.job import Option
from scheduler.options.wording import figure_words

LEFT, RIGHT = 16, 404
ROW = 78
MARK = 22
"""The room that a lettered mark needs."""
SCATTER_LEFT, SCATTER_RIGHT, SCATTER_TOP, SCATTER_BOTTOM = 100, 390, 44, 240


class PlotScale(NamedTuple):
    name: str
    worst: str
    best: str
    y: int = 0


class PlotPoint(NamedTuple):
    x: int
    y: int


class Trace(NamedTuple):
    option: Option
    marks: list[PlotPoint]

    @property
    def points(self) -> str:
        return " ".join(f"{x},{y}" for x, y in self.marks)


class OptionsPlot(NamedTuple):
    height: int
    scales: list[PlotScale]
    traces: list[Trace]
    """The recommended option's last, so that it lies on top."""
    level: list[str]
    """The names of the axes that are left out, as no option differs in them."""


def plot_of(axes: Sequence[TradeOffAxis], options: Sequence[Option]) -> OptionsPlot:
    options = options[::-1]
    level = [axis for axis in axes if len(set(_ends(axis, options))) == 1]
    axes, names = [axis for axis in axes if axis not in level], [axis.name for axis in level]
    merits = [_merits(axis, options) for axis in axes]
    if len(axes) == 2:
        traces = [Trace(one, [dot]) for one, dot in zip(options, _dots(*merits), strict=True)]
        return OptionsPlot(
            SCATTER_BOTTOM + 62, [_scale(axis, options) for axis in axes], traces, names
        )
    heights = [ROW * row + 36 for row in range(len(axes))]
    rows = [_apart(_spread(row, LEFT, RIGHT), LEFT, RIGHT) for row in merits]
    traces = [
        Trace(option, [PlotPoint(row[index], y) for row, y in zip(rows, heights, strict=True)])
        for index, option in enumerate(options)
    ]
    scales = [_scale(axis, options, y) for axis, y in zip(axes, heights, strict=True)]
    return OptionsPlot(ROW * len(axes) - 8, scales, traces, names)


def _ends(axis: TradeOffAxis, options: Sequence[Option]) -> tuple[float, float]:
    values = sorted((each.figures[axis.key] for each in options), reverse=not axis.more_is_better)
    return values[0], values[-1]


def _scale(axis: TradeOffAxis, options: Sequence[Option], y: int = 0) -> PlotScale:
    worst, best = (figure_words(axis, end) for end in _ends(axis, options))
    return PlotScale(axis.name, worst, best, y)


def _merits(axis: TradeOffAxis, options: Sequence[Option]) -> list[float]:
    """From 0 for the worst to 1 for the best."""
    worst, best = _ends(axis, options)
    return [(each.figures[axis.key] - worst) / (best - worst) for each in options]


def _spread(merits: Sequence[float], worst: int, best: int) -> list[int]:
    return [round(worst + merit * (best - worst)) for merit in merits]


def _dots(across: Sequence[float], up: Sequence[float]) -> list[PlotPoint]:
    xs, ys = _spread(across, SCATTER_LEFT, SCATTER_RIGHT), _spread(up, SCATTER_BOTTOM, SCATTER_TOP)
    if any(math.dist(*pair) < MARK for pair in combinations(zip(xs, ys, strict=True), 2)):
        xs = _apart(xs, SCATTER_LEFT, SCATTER_RIGHT)
    return list(map(PlotPoint, xs, ys))


def _apart(places: Sequence[int], left: int, right: int) -> list[int]:
    """Marks that would hide each other are set side by side."""
    order = sorted(range(len(places)), key=places.__getitem__)
    moved, edge = list(places), left
    for index in order:
        moved[index] = max(moved[index], edge)
        edge = moved[index] + MARK
    edge = right
    for index in reversed(order):
        moved[index] = min(moved[index], edge)
        edge = moved[index] - MARK
    return moved
