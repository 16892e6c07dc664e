"""Trying a change of cells: what it would break, and what it would cost."""

import datetime
from collections.abc import Iterable

from scheduler.publishing.published import published_versions
from scheduler.rosters.changes import Change
from scheduler.rosters.drafts import fit
from solvers.problem import Problem
from solvers.repair.effects import Effect, Effects
from solvers.repair.sequel import with_sequel
from solvers.roster import Place, Roster
from wards.models import Period
from wards.problems import take_snapshot
from wards.snapshot import Snapshot

__all__ = ["Effect", "Trials", "changed", "with_next_period"]


class Trials:
    """Judges changes to one roster, each on its own and without a query.

    What the roster breaks already is not held against a change that leaves it no worse. Where the
    next period is published, its first days count too.
    """

    def __init__(self, period: Period, snapshot: Snapshot, cells: Roster) -> None:
        self.cells = fit(cells, snapshot.layout)
        self._effects = Effects(*with_next_period(period, snapshot, self.cells))

    def effect(self, changes: Iterable[Change]) -> Effect:
        return self._effects.of({Place(nurse, day): after for nurse, day, _, after in changes})


def changed(cells: Roster, changes: Iterable[Change]) -> dict[str, list[str]]:
    """A copy of the cells with the changes made."""
    lines = {nurse: list(line) for nurse, line in cells.items()}
    for nurse, day, _before, after in changes:
        lines[nurse][day] = after
    return lines


def with_next_period(period: Period, snapshot: Snapshot, cells: Roster) -> tuple[Problem, Roster]:
    """The problem and the cells, lengthened by the next period's first days if it is published."""
    following = published_versions().filter(
        period__ward=period.ward_id, period__start=period.end + datetime.timedelta(1)
    )
    version = following.defer("snapshot_data").first()
    if version is None:
        return snapshot.problem, cells
    sequel = take_snapshot(version.period)
    return with_sequel(snapshot.problem, cells, sequel.problem, fit(version.cells, sequel.layout))
