"""Hours, nights, weekends, holidays and wishes per nurse, for a period and for its year."""

import datetime
from collections.abc import Sequence
from dataclasses import astuple, dataclass
from typing import NamedTuple

from scheduler.publishing.figures import Figures, add_up, figures_of
from scheduler.publishing.published import published_versions
from solvers.roster import Roster
from wards.models import Period
from wards.snapshot import Snapshot


class NurseFigures(NamedTuple):
    name: str
    figures: Figures


@dataclass(frozen=True)
class HoursReport:
    lines: list[NurseFigures]

    @property
    def total(self) -> Figures:
        return sum((line.figures for line in self.lines), Figures())

    @property
    def mean(self) -> Figures:
        return Figures(*(value / max(len(self.lines), 1) for value in astuple(self.total)))


class YearReport(NamedTuple):
    year: int
    periods: list[Period]
    report: HoursReport


def report_on(rosters: Sequence[tuple[Snapshot, Roster]]) -> HoursReport:
    """Nurses are named and ordered as in the last roster; those who left before it follow."""
    names: dict[str, str] = {}
    for snapshot, _cells in reversed(rosters):
        for nurse in snapshot.layout.nurses:
            names.setdefault(nurse.key, nurse.name)
    sums = add_up(figures_of(snapshot, cells) for snapshot, cells in rosters)
    return HoursReport([NurseFigures(name, sums[key]) for key, name in names.items()])


def year_report(period: Period) -> YearReport:
    year = _year_of(period)
    periods = [other for other in period.ward.periods.all() if _year_of(other) == year]
    versions = list(published_versions().filter(period__in=periods))
    report = report_on([(version.snapshot, version.cells) for version in versions])
    return YearReport(year, [version.period for version in versions], report)


def _year_of(period: Period) -> int:
    """A period that spans New Year counts wholly in the year that holds most of it."""
    return (period.start + datetime.timedelta(period.days // 2)).year
