"""The arrays of a Pareto archive, which kernels fill as they meet legal rosters."""

from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from solvers.compiled.arrays import Floats, Ints, Records
from solvers.compiled.jit import inner

CompactLines: TypeAlias = NDArray[np.int32]
HEADER = np.dtype([("size", np.int64), ("last_dominating", np.int64)], align=True)


class ArchiveArrays(NamedTuple):
    header: Records
    """One record. The row `last_dominating` beat the last point, so it is compared first."""
    points: Ints
    slots: Ints
    """Where each row's lines and aim are. Those after the last row are free."""
    lines: CompactLines
    aims: Floats
    aim: Floats
    """That of the search now under way."""


def new_archive_arrays(room: int, nurses: int, days: int, goals: int) -> ArchiveArrays:
    return ArchiveArrays(
        header=np.zeros(1, HEADER),
        points=np.zeros((room, goals), np.int64),
        slots=np.arange(room, dtype=np.int64),
        lines=np.zeros((room, nurses, days), np.int32),
        aims=np.zeros((room, goals)),
        aim=np.zeros(goals),
    )


@inner
def add_to_archive(archive: ArchiveArrays, point: Ints, added: Ints, lines: Ints) -> None:
    """Keep the lines, at `point + added`, unless a row is as good or none is free."""
    header, goals = archive.header[0], len(point)
    row = header.last_dominating
    for _ in range(header.size):
        row = row if row < header.size else 0
        goal = 0
        while goal < goals and archive.points[row, goal] <= point[goal] + added[goal]:
            goal += 1
        if goal == goals:
            header.last_dominating = row
            return
        row += 1
    _drop_beaten(archive, point, added)
    if header.size == len(archive.slots):
        return
    slot = archive.slots[header.size]
    for goal in range(goals):
        archive.points[header.size, goal] = point[goal] + added[goal]
        archive.aims[slot, goal] = archive.aim[goal]
    for nurse in range(lines.shape[0]):
        for day in range(lines.shape[1]):
            archive.lines[slot, nurse, day] = lines[nurse, day]
    header.last_dominating = header.size
    header.size += 1


@inner
def _drop_beaten(archive: ArchiveArrays, point: Ints, added: Ints) -> None:
    header, goals = archive.header[0], len(point)
    for row in range(header.size - 1, -1, -1):
        goal = 0
        while goal < goals and point[goal] + added[goal] <= archive.points[row, goal]:
            goal += 1
        if goal == goals:
            header.size -= 1
            archive.slots[row], archive.slots[header.size] = (
                archive.slots[header.size],
                archive.slots[row],
            )
            for goal in range(goals):
                archive.points[row, goal] = archive.points[header.size, goal]
