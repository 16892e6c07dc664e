"""The published days before and after a period, which a change to it must suit too."""

import datetime
from dataclasses import replace

from scheduler.models import HistorySource
from scheduler.publishing.history import PublishedHistory
from scheduler.publishing.published import published_versions
from scheduler.rosters.drafts import fit
from solvers.problem import Nurse, Problem
from solvers.roster import Roster, parse_cell
from solvers.slices.extension import with_following_days
from wards.models import Period
from wards.problems import take_snapshot


def with_neighbours(period: Period, problem: Problem, cells: Roster) -> tuple[Problem, Roster]:
    """Where the periods before and after are published, their days count as they stand."""
    return _with_next_period(period, _with_last_days(period, problem), cells)


def _with_last_days(period: Period, problem: Problem) -> Problem:
    """Rules on rest need the published last days, even if the period has not taken them yet."""
    if not HistorySource.objects.filter(period=period, outdated=True).exists():
        return problem
    past, in_use = PublishedHistory(period, period), {shift.id for shift in problem.shifts}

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
