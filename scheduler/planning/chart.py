"""The geometry of a dot plot: a row for each scenario, and a line through the ward as it is."""

from collections.abc import Sequence
from typing import NamedTuple

WIDTH = 320
ROW = 19
VALUE_WIDTH = 68
LETTER_WIDTH = 6.4
LONGEST_LABEL = 20
_MARGIN = 12


class Point(NamedTuple):
    label: str
    value: float | None
    text: str
    """The value as it is written, or why there is none."""
    state: str


class PlacedPoint(NamedTuple):
    point: Point
    x: int | None
    y: int


class Chart(NamedTuple):
    title: str
    note: str
    marks: list[PlacedPoint]
    height: int
    left: int
    right: int
    width: int = WIDTH


def dot_plot(title: str, note: str, points: Sequence[Point]) -> Chart:
    """The scale runs from the lowest value to the highest, since each is written beside it."""
    left = round(max(len(point.label) for point in points) * LETTER_WIDTH) + _MARGIN
    right = WIDTH - VALUE_WIDTH - _MARGIN
    values = [point.value for point in points if point.value is not None]
    low, span = min(values), max(values) - min(values)

    def x(value: float) -> int:
        return round(left + (right - left) * ((value - low) / span if span else 0.5))

    marks = [
        PlacedPoint(point, None if point.value is None else x(point.value), row * ROW + ROW // 2)
        for row, point in enumerate(points)
    ]
    return Chart(title, note, marks, ROW * len(points), left, right)
