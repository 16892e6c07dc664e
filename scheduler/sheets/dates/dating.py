"""Giving dates to the days of a grid, which are often no more than numbers.

Every month near the period is tried. The weekdays, the title and the lengths of the months each
speak for some, and the period asked for settles what they leave open.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from itertools import pairwise
from typing import NamedTuple

from django.utils.translation import gettext as _

from scheduler.sheets.context import SheetContext, shown
from scheduler.sheets.dates import runs
from scheduler.sheets.dates.axes import DayAxis
from scheduler.sheets.dates.orders import spelled
from scheduler.sheets.dates.titles import TitleDates
from scheduler.sheets.readings import CellRef, Note
from scheduler.sheets.span import Span

_MONTHS_TRIED = 14
Dates = list[date | None]


@dataclass
class AxisClues:
    """An axis with all that tells of its dates."""

    axis: DayAxis
    place: CellRef
    context: SheetContext
    claims: list[TitleDates]
    months: dict[int, int]
    """From a row of months: the month of the day at each index."""
    used: set[int]
    """The indexes of the days that have anything written under them."""
    names: frozenset[str]
    dates: Dates = field(default_factory=list)


class _Guess(NamedTuple):
    dates: list[Dates]
    span: Span
    counted: bool = False


class _DateFit(NamedTuple):
    months: bool
    """Whether the months that are written, and their lengths, are right."""
    weekdays: float
    titles: float
    """Like `weekdays`, the share that fits the dates; 0 where none are written."""


def date_axes(axes: Sequence[AxisClues], period: Span) -> None:
    groups: list[list[AxisClues]] = []
    for clues in axes:
        if groups and _belongs_with(groups[-1][-1], clues):
            groups[-1].append(clues)
        else:
            groups.append([clues])
    for group in groups:
        if group[0].axis.days[0].stamp.day:
            _date_group(group, period)
        else:
            _date_weekdays(group, period)


def _belongs_with(last: AxisClues, clues: AxisClues) -> bool:
    """Stacked weeks and repeated headings are dated together."""
    before, days = ([day.stamp for day in s.axis.days] for s in (last, clues))
    if not (before[0].day and days[0].day):
        return before[0].day == days[0].day
    if last.axis.is_dated or clues.axis.is_dated or (clues.claims and len(days) > 14):
        return False
    if last.place.sheet != clues.place.sheet and len(days) >= 28 and len(before) >= 28:
        return False
    return before[0].day == days[0].day or 0 < runs.step(before[-1], days[0]) <= runs.LONGEST_STEP


def _date_group(group: list[AxisClues], period: Span) -> None:
    guesses = list(_guesses(group, period))
    if not guesses:
        group[0].dates = [None] * len(group[0].axis.days)
        return
    verdicts = [_judge(group, guess) for guess in guesses]

    def merit(at: int) -> tuple[float, ...]:
        guess, verdict = guesses[at], verdicts[at]
        overlap = guess.span.overlap(period)
        points = 2 * verdict.weekdays + 2 * verdict.titles + bool(overlap)
        if guess.counted and not _may_count(group, period):
            points -= 0.5
        return verdict.months, points, overlap, -abs((guess.span.first - period.first).days)

    best = max(range(len(guesses)), key=merit)
    for clues, dates in zip(group, guesses[best].dates, strict=True):
        clues.dates = dates
    _report(group, guesses[best], verdicts[best])
    nearest = max(range(len(guesses)), key=lambda at: guesses[at].span.overlap(period))
    if not guesses[best].span.overlap(period):
        group[0].context.why_other_period = _why(group, verdicts[best], verdicts[nearest])


def _guesses(group: list[AxisClues], period: Span) -> Iterator[_Guess]:
    stamps = [[day.stamp for day in clues.axis.days] for clues in group]
    if all(stamp.year for stamp in stamps[0]):
        yield from _guess([[stamp.in_year(0) for stamp in stamps[0]]])
        return
    if max(stamp.day for days in stamps for stamp in days) <= 31:
        offsets = _month_offsets(group)
        near = [claim.span.first for clues in group for claim in clues.claims[:2]]
        firsts = {_month(period.first) + step for step in range(-_MONTHS_TRIED, _MONTHS_TRIED + 1)}
        for first in sorted(firsts | {_month(day) + step for day in near for step in (-1, 0)}):
            yield from _guess(
                [
                    [_day(first + ahead, s.day) for ahead, s in zip(months, days, strict=True)]
                    for months, days in zip(offsets, stamps, strict=True)
                ]
            )
    if _counts_from_one(group) and (period.first.day != 1 or stamps[-1][-1].day > 31):
        dates: list[Dates] = [[period.first + timedelta(s.day - 1) for s in ds] for ds in stamps]
        yield from _guess(dates, counted=True)


def _guess(dates: list[Dates], counted: bool = False) -> Iterator[_Guess]:
    if real := [day for days in dates for day in days if day]:
        yield _Guess(dates, Span(min(real), max(real)), counted)


def _counts_from_one(group: list[AxisClues]) -> bool:
    days = [day.stamp for clues in group for day in clues.axis.days]
    rising = all(s.axis.days[-1].stamp.day >= s.axis.days[0].stamp.day for s in group)
    numbers = {stamp.day for stamp in days}
    whole = numbers == set(range(1, len(numbers) + 1))
    return whole and rising and days[0].day == 1 and not any(stamp.month for stamp in days)


def _may_count(group: list[AxisClues], period: Span) -> bool:
    """1 to 28 over a period of 28 days in January is hardly the month of January."""
    last, month = group[-1].axis.days[-1].stamp.day, _month(period.first)
    is_whole_month = _day(month, last) and not _day(month, last + 1)
    return group[0].axis.counted or (last == period.length and not is_whole_month)


def _month(day: date) -> int:
    return 12 * day.year + day.month - 1


def _day(month: int, day: int) -> date | None:
    try:
        return date(month // 12, month % 12 + 1, day)
    except ValueError:
        return None


def _month_offsets(group: list[AxisClues]) -> list[list[int]]:
    """For each day, how many months after the first it lies."""
    offsets: list[list[int]] = []
    for last, clues in zip([None, *group], group, strict=False):
        days, ahead = [day.stamp for day in clues.axis.days], 0
        if last:
            next_month = len(days) >= 28 and 2 * len(last.names & clues.names) > len(clues.names)
            repeated = days[0].day == last.axis.days[0].stamp.day and not next_month
            turned = days[0].day <= last.axis.days[-1].stamp.day
            ahead = offsets[-1][0] if repeated else offsets[-1][-1] + turned
        offsets.append([ahead])
        for earlier, later in pairwise(days):
            if clues.axis.is_dated:
                ahead += (later.month - earlier.month + 3) % 12 - 3
            else:
                ahead += later.day < earlier.day
            offsets[-1].append(ahead)
    return offsets


def _judge(group: list[AxisClues], guess: _Guess) -> _DateFit:
    pairs = list(zip(group, guess.dates, strict=True))
    weekdays = [
        dates[0].weekday() in clues.axis.weekdays
        for clues, dates in pairs
        if clues.axis.weekdays and dates[0]
    ]
    titles = [
        bool(dates[0] and abs((claim.span.first - dates[0]).days) < 7 and claim.fits(guess.span))
        if claim.exact and claim.span.length == 7 == len(dates)
        else claim.fits(guess.span)
        for clues, dates in pairs
        for claim in clues.claims
    ]
    months = all(_months_fit(clues, dates) for clues, dates in pairs) and all(
        _joins(before, after) for before, after in pairwise(guess.dates)
    )
    return _DateFit(months, _share(weekdays), _share(titles))


def _joins(before: Dates, after: Dates) -> bool:
    """A week that ends on the 28th is followed by the 1st only in February."""
    if len(before) % 7 or len(before) > 21 or not (before[-1] and after[0]):
        return True
    return after[0].day != 1 or (after[0] - before[-1]).days <= 1


def _share(fits: list[bool]) -> float:
    return sum(fits) / len(fits) if fits else 0.0


def _months_fit(clues: AxisClues, dates: Dates) -> bool:
    dated = clues.axis.is_dated
    for at, (day, written) in enumerate(zip(dates, clues.axis.days, strict=True)):
        stamp = written.stamp
        month = stamp.month if dated or not stamp.weekday else 0
        if day is None:
            if at in clues.used:
                return False
        elif (month or clues.months.get(at, day.month)) != day.month:
            return False
    if dated or runs.single_steps(clues.axis.days) < len(dates) - 1:
        return True
    return all((b - a).days == 1 for a, b in pairwise(filter(None, dates)))


def _report(group: list[AxisClues], guess: _Guess, verdict: _DateFit) -> None:
    words = {"first": spelled(guess.span.first), "last": spelled(guess.span.last)}
    claims = [claim for clues in group for claim in clues.claims]
    period = group[0].context.period
    # The title of stacked weeks is that of them all.
    if guess.span.length <= 14 and any(claim.fits(period) for claim in claims):
        claims = []
    doubts = []
    if guess.counted and not group[0].axis.counted:
        doubts.append(_("The numbers are read as counting the days, from %(first)s to %(last)s."))
    if not verdict.months:
        doubts.append(_("The days are read as %(first)s to %(last)s, but do not fit those months."))
    if verdict.weekdays < 1 and any(clues.axis.weekdays for clues in group):
        doubts.append(_("The days are read as %(first)s to %(last)s, but the weekdays differ."))
    if claims and not verdict.titles:
        words["title"] = shown(claims[0].text)
        doubts.append(_("The days are read as %(first)s to %(last)s, though it says “%(title)s”."))
    group[0].context.warnings += [Note(doubt % words, group[0].place) for doubt in doubts]


def _why(group: list[AxisClues], best: _DateFit, nearest: _DateFit) -> str:
    if group[0].axis.is_dated:
        return ""
    if best.titles > nearest.titles:
        title = next(claim.text for clues in group for claim in clues.claims)
        return _("It says “%s”.") % shown(title)
    if best.weekdays > nearest.weekdays:
        return _("Its weekdays do not fit the period.")
    return _("Its day numbers do not fit the period.")


def _date_weekdays(group: list[AxisClues], period: Span) -> None:
    """With weekdays alone, a title gives the first day, or else the weeks follow one another."""
    start, last = period.first, None
    for clues in group:
        if titled := [claim for claim in clues.claims if claim.exact or not claim.fits(period)]:
            start = titled[0].span.first
        elif last and 2 * len(last.names & clues.names) > len(clues.names):
            start += timedelta(-(-len(last.dates) // 7) * 7)
        start -= timedelta(min((start.weekday() - first) % 7 for first in clues.axis.weekdays))
        clues.dates = [start + timedelta(offset) for offset in range(len(clues.axis.days))]
        if not titled and not last:
            doubt = _("There are weekdays but no dates. The first is read as %s.") % spelled(start)
            clues.context.warnings.append(Note(doubt, clues.place))
        last = clues
