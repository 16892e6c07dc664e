"""Where the plot's marks go: two axes as a scatter plot, more as one scale under another."""

from collections.abc import Sequence
from typing import NamedTuple

from scheduler.options.answer import Option
from scheduler.options.axes import Axis
from scheduler.options.wording import figure_words

LEFT, RIGHT = 16, 404
ROW = 78
MARK = 22
"""The room that a lettered mark needs."""
SCATTER_LEFT, SCATTER_RIGHT, SCATTER_TOP, SCATTER_BOTTOM = 100, 390, 44, 240


class Scale(NamedTuple):
    name: str
    worst: str
    best: str
    y: int = 0


class Mark(NamedTuple):
    x: int
    y: int


class Trace(NamedTuple):
    option: Option
    marks: list[Mark]

    @property
    def points(self) -> str:
        return " ".join(f"{x},{y}" for x, y in self.marks)


class Plot(NamedTuple):
    height: int
    scales: list[Scale]
    traces: list[Trace]
    """The recommended option's last, so that it lies on top."""


def plot_of(axes: Sequence[Axis], options: Sequence[Option]) -> Plot:
    options = options[::-1]
    merits = [_merits(axis, options) for axis in axes]
    if len(axes) == 2:
        traces = [
            Trace(option, [_dot(across, up)])
            for option, across, up in zip(options, *merits, strict=True)
        ]
        return Plot(SCATTER_BOTTOM + 62, [_scale(axis, options) for axis in axes], traces)
    heights = [ROW * row + 36 for row in range(len(axes))]
    rows = [_apart([LEFT + merit * (RIGHT - LEFT) for merit in row]) for row in merits]
    traces = [
        Trace(option, [Mark(row[index], y) for row, y in zip(rows, heights, strict=True)])
        for index, option in enumerate(options)
    ]
    scales = [_scale(axis, options, y) for axis, y in zip(axes, heights, strict=True)]
    return Plot(ROW * len(axes) - 8, scales, traces)


def _ends(axis: Axis, options: Sequence[Option]) -> tuple[float, float]:
    values = sorted((each.figures[axis.key] for each in options), reverse=not axis.more_is_better)
    return values[0], values[-1]


def _scale(axis: Axis, options: Sequence[Option], y: int = 0) -> Scale:
    worst, best = (figure_words(axis, end) for end in _ends(axis, options))
    return Scale(axis.name, "" if worst == best else worst, best, y)


def _merits(axis: Axis, options: Sequence[Option]) -> list[float]:
    """From 0 for the worst to 1 for the best."""
    worst, best = _ends(axis, options)
    return [
        (each.figures[axis.key] - worst) / (best - worst) if best != worst else 1
        for each in options
    ]


def _dot(across: float, up: float) -> Mark:
    x = SCATTER_LEFT + across * (SCATTER_RIGHT - SCATTER_LEFT)
    return Mark(round(x), round(SCATTER_BOTTOM - up * (SCATTER_BOTTOM - SCATTER_TOP)))


def _apart(places: Sequence[float]) -> list[int]:
    """Marks that would hide each other are set side by side."""
    order = sorted(range(len(places)), key=places.__getitem__)
    moved, edge = list(places), float(LEFT)
    for index in order:
        moved[index] = max(moved[index], edge)
        edge = moved[index] + MARK
    edge = RIGHT
    for index in reversed(order):
        moved[index] = min(moved[index], edge)
        edge = moved[index] - MARK
    return [round(place) for place in moved]
