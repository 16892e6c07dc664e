"""The arrays of a Pareto archive, which kernels fill as they meet legal rosters."""

from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from solvers.compiled.arrays import Floats, Ints, Records
from solvers.compiled.jit import inner

Lines: TypeAlias = NDArray[np.int32]
STOCK = np.dtype([("size", np.int64), ("rival", np.int64)], align=True)


class Shelf(NamedTuple):
    stock: Records
    """One record. `rival` is the row that beat the last point, and will probably beat the next."""
    points: Ints
    slots: Ints
    """Where each row's lines and aim are. Those after the last row are free."""
    lines: Lines
    aims: Floats
    aim: Floats
    """That of the search now under way."""


def new_shelf(room: int, nurses: int, days: int, goals: int) -> Shelf:
    return Shelf(
        stock=np.zeros(1, STOCK),
        points=np.zeros((room, goals), np.int64),
        slots=np.arange(room, dtype=np.int64),
        lines=np.zeros((room, nurses, days), np.int32),
        aims=np.zeros((room, goals)),
        aim=np.zeros(goals),
    )


@inner
def shelve(shelf: Shelf, point: Ints, added: Ints, lines: Ints) -> None:
    """Keep the lines, at `point + added`, unless a row is as good or none is free."""
    stock, goals = shelf.stock[0], len(point)
    row = stock.rival
    for _ in range(stock.size):
        row = row if row < stock.size else 0
        goal = 0
        while goal < goals and shelf.points[row, goal] <= point[goal] + added[goal]:
            goal += 1
        if goal == goals:
            stock.rival = row
            return
        row += 1
    _drop_beaten(shelf, point, added)
    if stock.size == len(shelf.slots):
        return
    slot = shelf.slots[stock.size]
    for goal in range(goals):
        shelf.points[stock.size, goal] = point[goal] + added[goal]
        shelf.aims[slot, goal] = shelf.aim[goal]
    for nurse in range(lines.shape[0]):
        for day in range(lines.shape[1]):
            shelf.lines[slot, nurse, day] = lines[nurse, day]
    stock.rival = stock.size
    stock.size += 1


@inner
def _drop_beaten(shelf: Shelf, point: Ints, added: Ints) -> None:
    stock, goals = shelf.stock[0], len(point)
    for row in range(stock.size - 1, -1, -1):
        goal = 0
        while goal < goals and point[goal] + added[goal] <= shelf.points[row, goal]:
            goal += 1
        if goal == goals:
            stock.size -= 1
            shelf.slots[row], shelf.slots[stock.size] = shelf.slots[stock.size], shelf.slots[row]
            for goal in range(goals):
                shelf.points[row, goal] = shelf.points[stock.size, goal]
