"""Dividing a roster that is too large for one PDF.

Typst's memory and time grow with the cells that it lays out, by about 40 kB a cell.
"""

import datetime
import math
from dataclasses import dataclass
from itertools import pairwise

from django.utils.translation import gettext as _

from wards import wording
from wards.snapshot import Layout, NurseInfo

MOST_CELLS = 26_000
"""Enough for six weeks of 600 nurses, or a year of 60."""
FEW_CELLS = 4_000
"""A download of at most this size is quick, and need not wait for a large one."""
_MOST_WEEKS_ACROSS = 6
_FEWEST_NURSES = 10


@dataclass(frozen=True)
class PdfPart:
    """The nurses and days of one file."""

    nurses: tuple[NurseInfo, ...]
    days: range
    first_day: datetime.date
    last_day: datetime.date
    cells: int
    number: int
    of: int

    @property
    def dates(self) -> str:
        return wording.date_range(self.first_day, self.last_day)

    @property
    def label(self) -> str:
        return _("Part %(number)d of %(of)d") % {"number": self.number, "of": self.of}


def spans(layout: Layout) -> list[range]:
    """The days that go across a page: all of them, or else about equal runs of whole weeks."""
    if layout.days <= 7 * _MOST_WEEKS_ACROSS:
        return [range(layout.days)]
    weeks = [0, *(day for day in range(1, layout.days) if starts_week(layout, day))]
    runs = _equal_runs(len(weeks), _MOST_WEEKS_ACROSS)
    firsts = [weeks[run.start] for run in runs]
    return [range(first, stop) for first, stop in pairwise([*firsts, layout.days])]


def starts_week(layout: Layout, day: int) -> bool:
    return layout.date(day).weekday() == layout.first_weekday


def wall_parts(layout: Layout, most_cells: int) -> list[PdfPart]:
    """By date, and by nurses as well where one page's days are too many cells."""
    # Each part repeats the lines of cover, and they cost as much as nurses do.
    cover = len(layout.demand)
    rows, runs = len(layout.nurses) + cover, spans(layout)
    days = [runs[0]]
    for run in runs[1:]:
        if rows * (run.stop - days[-1].start) <= most_cells:
            days[-1] = range(days[-1].start, run.stop)
        else:
            days.append(run)
    most_nurses = max(most_cells // max(map(len, days)) - cover, _FEWEST_NURSES)
    return _parts(layout, layout.nurses, most_nurses, days, cover)


def calendar_parts(layout: Layout, nurses: tuple[NurseInfo, ...], most_cells: int) -> list[PdfPart]:
    """By nurses, so that each one's calendar stays whole."""
    return _parts(layout, nurses, max(most_cells // layout.days, 1), [range(layout.days)], 0)


def _parts(
    layout: Layout, nurses: tuple[NurseInfo, ...], most_nurses: int, days: list[range], cover: int
) -> list[PdfPart]:
    teams = [nurses[run.start : run.stop] for run in _equal_runs(len(nurses), most_nurses)]
    pairs = [(run, team) for run in days for team in teams]
    return [
        PdfPart(
            nurses=team,
            days=run,
            first_day=layout.date(run[0]),
            last_day=layout.date(run[-1]),
            cells=(len(team) + cover) * len(run),
            number=number,
            of=len(pairs),
        )
        for number, (run, team) in enumerate(pairs, 1)
    ]


def _equal_runs(count: int, longest: int) -> list[range]:
    """As few as can be, and at least one."""
    runs = max(math.ceil(count / longest), 1)
    edges = [math.ceil(run * count / runs) for run in range(runs + 1)]
    return [range(first, stop) for first, stop in pairwise(edges)]
