"""The papers assign single shifts, and a ledger holds whole duties. These tables translate.

An *assignment* is a duty of one shift, worked as one skill.
"""

from collections.abc import Hashable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solvers.compiled import OFF_DUTY
from solvers.compiled.arrays import Flags, Ints, ints
from solvers.compiled.move_context import MoveTables, build_move_tables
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
    tables: MoveTables
    faults: NDArray[np.uint8]
    """`[nurse, day, duty]`: `UNWANTED` and `MISPLACED` as bits."""


def list_assignments(goals: Goals) -> Assignments:
    duties = goals.table.duties
    single = [number for number, duty in enumerate(duties) if len(duty) == 1]
    sums = _sums(goals, [duties[number] for number in single])
    return Assignments(
        duty=ints(single),
        holds=np.array([[duties[one][0] in duty for one in single] for duty in duties], np.bool_),
        tables=build_move_tables(goals.plan, sums),
        faults=_faults(goals),
    )


def _sums(goals: Goals, assignments: list[Duty]) -> Ints:
    """A double shift if there is one, else a long shift that staffs the same day parts."""
    day_parts = {shift.id: shift.periods for shift in goals.problem.shifts}

    def staffed(duty: Duty) -> Hashable:
        return tuple(sorted((p, each.skill or "") for each in duty for p in day_parts[each.shift]))

    duties = goals.table.duties
    exact = {frozenset(duty): number for number, duty in enumerate(duties)}
    alike = {staffed(duty): number for number, duty in enumerate(duties) if number != OFF_DUTY}

    def add(duty: Duty, assignment: Duty) -> int:
        if assignment[0] in duty:
            return NONE
        both = duty + assignment
        return exact.get(frozenset(both)) or alike.get(staffed(both), NONE)

    sums = ints(add(duty, assignment) for duty in duties for assignment in assignments)
    return sums.reshape(len(duties), len(assignments))


def _faults(goals: Goals) -> NDArray[np.uint8]:
    _, firsts, group, _ = np.unique_all(goals.table.shape)
    allowed = goals.plan.model.cells.allowed
    faults = np.zeros(allowed.shape, np.uint8)
    for nurse, cells in enumerate(goals.cells):
        costs = np.where(allowed[nurse, :, :, None], cells, np.inf)
        best_of_shape = np.minimum.reduceat(costs, firsts, axis=1)[:, group]
        unwanted = (best_of_shape > costs.min(axis=1, keepdims=True)).any(axis=2)
        faults[nurse] = UNWANTED * unwanted + MISPLACED * (costs > best_of_shape).any(axis=2)
    return faults
