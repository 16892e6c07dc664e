"""The papers assign single shifts, and a ledger holds whole duties. These tables translate.

A *piece* is a duty of one shift, worked as one skill.
"""

from collections.abc import Hashable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solvers.compiled import OFF_DUTY
from solvers.compiled.arrays import Flags, Ints, ints, starts
from solvers.compiled.tallies import NONE
from solvers.roster import Duty
from solvers.tradeoffs.engine.core.goals import Goals

UNWANTED, MISPLACED = 1, 2
"""Some objective would rather have other shifts in the cell; or these, as other skills."""


@dataclass(frozen=True)
class Assignments:
    duty: Ints
    """`[assignment]`"""
    holds: Flags
    """`[duty, assignment]`"""
    sums: Ints
    """`[duty, assignment]`: the duty that staffs what the two do together, or `NONE`."""
    first_split: Ints
    splits: Ints
    """`[split, 2]`: each duty's ways to be a rest plus a piece. The day off has none."""
    first_option: Ints
    options: Ints
    """The duties that each nurse may work on some day."""
    kin: Ints
    """`[duty, 2]`: the first of the duties with the same shifts, and their number."""
    faults: NDArray[np.uint8]
    """`[nurse, day, duty]`: `UNWANTED` and `MISPLACED` as bits."""


def list_assignments(goals: Goals) -> Assignments:
    duties = goals.table.duties
    single = [number for number, duty in enumerate(duties) if len(duty) == 1]
    sums = _sums(goals, [duties[number] for number in single])
    wholes = sums[sums != NONE]
    possible = goals.plan.model.cells.allowed.any(axis=1)
    _, firsts, group, sizes = np.unique_all(goals.table.shape)
    return Assignments(
        duty=ints(single),
        holds=np.array([[duties[one][0] in duty for one in single] for duty in duties], np.bool_),
        sums=sums,
        first_split=starts(np.bincount(wholes, minlength=len(duties))),
        splits=np.ascontiguousarray(np.argwhere(sums != NONE)[np.argsort(wholes, kind="stable")]),
        first_option=starts(possible.sum(axis=1)),
        options=ints(np.nonzero(possible)[1]),
        kin=np.column_stack([firsts, sizes])[group],
        faults=_faults(goals, firsts, group),
    )


def _sums(goals: Goals, assignments: list[Duty]) -> Ints:
    """A double shift if there is one, else a long shift that staffs the same periods."""
    periods = {shift.id: shift.periods for shift in goals.problem.shifts}

    def staffed(duty: Duty) -> Hashable:
        return tuple(sorted((p, each.skill or "") for each in duty for p in periods[each.shift]))

    duties = goals.table.duties
    exact = {frozenset(duty): number for number, duty in enumerate(duties)}
    alike = {staffed(duty): number for number, duty in enumerate(duties) if number != OFF_DUTY}

    def add(duty: Duty, assignment: Duty) -> int:
        if assignment[0] in duty:
            return NONE
        return exact.get(frozenset(duty + assignment)) or alike.get(
            staffed(duty + assignment), NONE
        )

    sums = ints(add(duty, assignment) for duty in duties for assignment in assignments)
    return sums.reshape(len(duties), len(assignments))


def _faults(goals: Goals, firsts: Ints, group: Ints) -> NDArray[np.uint8]:
    allowed = goals.plan.model.cells.allowed
    faults = np.zeros(allowed.shape, np.uint8)
    for nurse, cells in enumerate(goals.cells):
        costs = np.where(allowed[nurse, :, :, None], cells, np.inf)
        best_of_shape = np.minimum.reduceat(costs, firsts, axis=1)[:, group]
        unwanted = (best_of_shape > costs.min(axis=1, keepdims=True)).any(axis=2)
        faults[nurse] = UNWANTED * unwanted + MISPLACED * (costs > best_of_shape).any(axis=2)
    return faults
