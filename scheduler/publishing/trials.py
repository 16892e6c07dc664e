"""Trying a change of cells: what it would break, and what it would cost."""

import datetime
from collections.abc import Iterable
from dataclasses import replace

from scheduler.models import HistorySource
from scheduler.publishing.history import Past
from scheduler.publishing.published import published_versions
from scheduler.rosters.changes import Change
from scheduler.rosters.drafts import fit
from solvers.problem import Nurse, Problem
from solvers.repair.effects import Effect, Effects
from solvers.roster import Place, Roster, parse_cell
from solvers.slices.extension import with_following_days
from wards.models import Period
from wards.problems import take_snapshot
from wards.snapshot import Snapshot

__all__ = ["Effect", "Trials", "changed"]


class Trials:
    """Judges changes to one roster, each on its own and without a query.

    What the roster breaks already is not held against a change that leaves it no worse. Where the
    periods before and after are published, their last and first days count as they stand.
    """

    def __init__(self, period: Period, snapshot: Snapshot, cells: Roster) -> None:
        self.cells = fit(cells, snapshot.layout)
        problem = _with_last_days(period, snapshot.problem)
        self.problem, self.roster = _with_next_period(period, problem, self.cells)
        self._effects = Effects(self.problem, self.roster)

    def effect(self, changes: Iterable[Change]) -> Effect:
        return self._effects.of({Place(nurse, day): after for nurse, day, _, after in changes})


def changed(cells: Roster, changes: Iterable[Change]) -> dict[str, list[str]]:
    """A copy of the cells with the changes made."""
    lines = {nurse: list(line) for nurse, line in cells.items()}
    for nurse, day, _before, after in changes:
        lines[nurse][day] = after
    return lines


def _with_last_days(period: Period, problem: Problem) -> Problem:
    """A period keeps its last days until the head nurse renews them, but rest will not wait."""
    if not HistorySource.objects.filter(period=period, outdated=True).exists():
        return problem
    past, in_use = Past(period, period), {shift.id for shift in problem.shifts}

    def renewed(nurse: Nurse) -> Nurse:
        days = past.last_days(period, nurse.id)
        known = all(shift in in_use for cell in days for shift, _level in parse_cell(cell))
        return replace(nurse, history=tuple(days)) if days and known else nurse

    return replace(problem, nurses=tuple(map(renewed, problem.nurses)))


def _with_next_period(period: Period, problem: Problem, cells: Roster) -> tuple[Problem, Roster]:
    """The problem and the cells, lengthened by the next period's first days if it is published."""
    following = published_versions().filter(
        period__ward=period.ward_id, period__start=period.end + datetime.timedelta(1)
    )
    version = following.defer("snapshot_data").first()
    if version is None:
        return problem, cells
    sequel = take_snapshot(version.period)
    return with_following_days(problem, cells, sequel.problem, fit(version.cells, sequel.layout))
