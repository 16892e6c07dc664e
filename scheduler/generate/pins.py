"""Pins that a generated roster cannot keep."""

from collections.abc import Mapping
from dataclasses import replace

from scheduler.models import Job
from scheduler.rosters.changes import Change
from scheduler.rosters.drafts import draft_of, pinned_cells
from scheduler.rosters.pins import dropped_pins
from solvers.checks import check_problem
from solvers.diagnosis import instant_conflicts
from solvers.diagnosis.loosening import with_priced_breaches
from solvers.errors import ProblemError
from solvers.pins import SOURCE as PIN_SOURCE
from solvers.pins import with_pins
from solvers.problem import Problem
from solvers.roster import DAY_OFF, Place, Roster
from wards.models import Period
from wards.problems import missing_setup, take_snapshot


def pins_at_risk(problem: Problem, pins: Mapping[Place, str]) -> list[Change]:
    """The pinned shifts that plainly clash with a rule that never gives way, such as leave.

    Of the pins in each clash, Generate must drop at least one. A pinned day off always holds.
    """
    shifts = {place: cell for place, cell in pins.items() if cell != DAY_OFF}
    if not shifts:
        return []
    try:
        priced = with_priced_breaches(problem, only_cover=False)
        firm = with_pins(replace(priced, rules=tuple(r for r in priced.rules if r.hard)), shifts)
        check_problem(firm)
    except ProblemError:
        return []
    clashing = {
        (nurse, day)
        for conflict in instant_conflicts(firm)
        for rule, nurse, day in conflict.requirements
        if firm.rules[rule].source == PIN_SOURCE
    }
    return [Change(*place, cell, DAY_OFF) for place, cell in shifts.items() if place in clashing]


def draft_pins_at_risk(period: Period) -> list[Change]:
    """What to ask the user about before generating."""
    draft = draft_of(period)
    if not any(draft.pins.values()) or missing_setup(period.ward, period):
        return []
    try:
        snapshot = take_snapshot(period)
    except ProblemError:
        return []
    return pins_at_risk(snapshot.problem, pinned_cells(draft, snapshot.layout))


def drops_unforeseen_pins(job: Job, cells: Roster) -> bool:
    """Then the roster waits as a version, for the user to restore if those pins may go."""
    dropped = dropped_pins(job.pinned, job.snapshot.layout, cells)
    if not dropped:
        return False
    foreseen = {(pin.nurse, pin.day) for pin in pins_at_risk(job.snapshot.problem, job.pinned)}
    return any((pin.nurse, pin.day) not in foreseen for pin in dropped)
