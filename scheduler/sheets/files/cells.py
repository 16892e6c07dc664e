"""Making a sheet of tidy text, whatever format the cells came from."""

from collections.abc import Iterable, Sequence
from functools import cache

from scheduler.sheets import limits
from scheduler.sheets.readings import MergedCells, Sheet
from wards.setup.names import tidy


def make_sheet(
    name: str,
    rows: Iterable[Sequence[str]],
    merges: Iterable[MergedCells] = (),
    hidden: bool = False,
) -> Sheet:
    """Cut to the last filled row and column. Line breaks within a cell are kept."""
    tidied = cache(_tidied)
    kept: list[tuple[str, ...]] = []
    height = width = 0
    for row in rows:
        cells = list(map(tidied, row))
        while cells and not cells[-1]:
            cells.pop()
        kept.append(tuple(cells))
        if cells:
            height, width = len(kept), max(width, len(cells))
            limits.check_extent(name, height, width)
    inside = tuple(
        MergedCells(top, left, min(bottom, height - 1), min(right, width - 1))
        for top, left, bottom, right in merges
        if top < height and left < width
    )
    padded = tuple(row + ("",) * (width - len(row)) for row in kept[:height])
    return Sheet(name, padded, inside, hidden)


def _tidied(cell: str) -> str:
    return "\n".join(filter(None, map(tidy, cell[: limits.LONGEST_CELL].splitlines())))
