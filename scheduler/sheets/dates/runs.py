"""The runs of days along one row."""

import re
from datetime import date, timedelta
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from scheduler.sheets.dates.stamps import WrittenDate, read_stamp

MAY_BE_A_CODE = re.compile(r"\d\d? ?[-–.,] ?\d\d?")
_ISO = re.compile(r"\d{4}-\d\d-\d\d")
LONGEST_STEP = 4
"""From a Thursday to a Monday, for a clinic that leaves out the days it is closed."""


class DayCell(NamedTuple):
    column: int
    stamp: WrittenDate
    inferred: bool = False
    """Its cell is blank or mistyped, and its neighbours tell the day."""


Run = list[DayCell]


@lru_cache(maxsize=10_000)
def day_in(cell: str, order: str = "dmy") -> WrittenDate | None:
    """A day may have anything after it, such as the name of a holiday."""
    if stamp := read_stamp(cell, order):
        return stamp
    if "\n" in cell and (lines := [line for line in cell.split("\n") if re.search(r"\d", line)]):
        return read_stamp(lines[0], order) if len(lines) == 1 else None
    remark = re.fullmatch(r"(.*\d\D*?) ?\(\D+\)|(\d\d?)\.? ?[^\d%]{2,30}", cell[:80])
    return read_stamp(remark[1] or remark[2], order) if remark else None


def runs_in(row: tuple[str, ...], order: str, year: int) -> list[Run]:
    """Each in order of time, so that a row written from right to left comes out reversed."""
    days: Run = []
    for column, cell in enumerate(row):
        stamp = day_in(cell, order) if cell else None
        # A staff number can look like the serial number of a day, but hardly of one so near.
        if not stamp or (cell.isdecimal() and stamp.year and abs(stamp.year - year) > 3):
            continue
        if not days or stamp[:3] != days[-1].stamp[:3]:
            days.append(DayCell(column, stamp))
    dated = [day for day in days if day.stamp.month]
    # Among dates spelled otherwise, "7-19" is a shift in the legend.
    spelled_out = [day for day in dated if not MAY_BE_A_CODE.fullmatch(row[day.column])]
    dated = spelled_out if 2 * len(spelled_out) > len(dated) else dated
    split = _dated_runs if 2 * len(dated) > len(days) else _numbered_runs
    days = _with_numbered(_unswapped(dated, row), days, year) if split is _dated_runs else days
    found = max(split(days), split(days[::-1]), key=lambda runs: sum(map(single_steps, runs)))
    return sorted(found, key=lambda run: run[0].column)


def _unswapped(days: Run, row: tuple[str, ...]) -> Run:
    """A program set to the other order turns 01/03 to 12/03 into wrong dates, and 13/03 to text."""
    real = [day for day in days if _ISO.fullmatch(row[day.column])]
    if not 1 < len(real) < len(days) or any(day.stamp.day > 12 for day in real):
        return days
    swapped = {
        column: DayCell(column, stamp._replace(day=stamp.month, month=stamp.day), inferred=True)
        for column, stamp, _inferred in real
        if stamp.day != stamp.month
    }
    return max(days, [swapped.get(day.column, day) for day in days], key=single_steps)


def _with_numbered(dated: Run, days: Run, year: int) -> Run:
    """Among dates, a day may be typed as a plain number. It counts if it carries on their run."""
    numbers = {day.column: day.stamp for day in days if not day.stamp.month}
    if not numbers or len(dated) < 2:
        return dated
    stride = min(later.column - earlier.column for earlier, later in pairwise(dated))
    way = 1 if single_steps(dated) >= single_steps(dated[::-1]) else -1
    found = list(dated)
    for (
        column,
        stamp,
        _with_inferred,
    ) in found:  # It grows, to reach several numbers in a row.
        for side in (-1, 1):
            typed, known = numbers.get(column + side * stride), stamp.in_year(year)
            if typed and known and (day := known + timedelta(side * way)).day == typed.day:
                whole = WrittenDate(day.day, day.month, stamp.year and day.year, typed.weekday)
                found.append(DayCell(column + side * stride, whole))
                del numbers[column + side * stride]
    return sorted(found)


def is_dated(run: Run) -> bool:
    return all(day.stamp.month for day in run)


def step(earlier: WrittenDate, later: WrittenDate) -> int:
    """In days. Where the month is unknown, it is taken to end at the earlier day."""
    if earlier.month and later.month:
        first = earlier.in_year(later.year or _leap_year(earlier, later))
        last = later.nearest(first) if first else None
        return (last - first).days if first and last else 0
    if later.day < earlier.day and 26 <= earlier.day <= 31:
        return later.day + max(0, 28 - earlier.day)
    return later.day - earlier.day


def _leap_year(*stamps: WrittenDate) -> int:
    return 2028 if any(stamp[:2] == (29, 2) for stamp in stamps) else 2026


def steps(run: Run) -> list[int]:
    return [step(earlier.stamp, later.stamp) for earlier, later in pairwise(run)]


def single_steps(run: Run) -> int:
    return steps(run).count(1)


def _dated_runs(days: Run) -> list[Run]:
    """Dates may have gaps and be out of order. One that comes again starts another table."""
    runs: list[Run] = [[]]
    seen: set[tuple[object, ...]] = set()
    for day in _with_inferred(days):
        if day.stamp[:3] in seen:
            runs.append([])
            seen.clear()
        runs[-1].append(day)
        seen.add(day.stamp[:3])
    return [_without_corner(run) for run in runs if run]


def _without_corner(run: Run) -> Run:
    """The corner above the names often holds the month, as a date."""
    steady = len(run) > 7 and single_steps(run[1:]) == len(run) - 2
    return run[1:] if steady and not 0 < steps(run[:2])[0] <= LONGEST_STEP else run


def _numbered_runs(days: Run) -> list[Run]:
    runs: list[Run] = []
    for day in _with_inferred(days):
        if runs and _follows(runs[-1][-1], day):
            runs[-1].append(day)
        else:
            runs.append([day])
    return [_without_strays(run) for run in runs]


def _follows(last: DayCell, day: DayCell) -> bool:
    """A 4th that stands apart from the 31st before it begins another team's table."""
    days = step(last.stamp, day.stamp)
    apart = day.stamp.day < last.stamp.day and abs(day.column - last.column) > 2
    return days == 1 or (0 < days <= LONGEST_STEP and not apart)


def _without_strays(run: Run) -> Run:
    """A title's date may happen to precede the first day, or a count to follow the last."""
    if len(run) > 2 and run[0].stamp.year and not run[1].stamp.month:
        first, second, third = (day.column for day in run[:3])
        run = run if second - first == third - second and steps(run[:2]) == [1] else run[1:]
    if len(run) > 7 and single_steps(run[:-1]) == len(run) - 2 and steps(run[-2:]) != [1]:
        return run[:-1]
    return run


def _with_inferred(days: Run) -> Run:
    """Fill in one day that is missing or wrong between two neighbours that agree on it."""
    by_column = {day.column: day for day in days}
    if len(days) < 5:
        return days
    way = 1 if days[0].column < days[-1].column else -1
    for day in days:
        before, after = by_column.get(day.column - way), by_column.get(day.column + 2 * way)
        if not after or step(day.stamp, after.stamp) != 2 or day is not by_column[day.column]:
            continue
        between = by_column.get(day.column + way)
        steady = before is None or step(before.stamp, day.stamp) == 1
        if steady and not (between and step(day.stamp, between.stamp) == 1):
            column = day.column + way
            by_column[column] = DayCell(column, _between(day.stamp, after.stamp), inferred=True)
    return sorted(by_column.values(), key=lambda day: way * day.column)


def _between(earlier: WrittenDate, later: WrittenDate) -> WrittenDate:
    if later.day > 1:
        return later._replace(day=later.day - 1, weekday="")
    return earlier._replace(day=earlier.day + 1, weekday="")


def full_dates(run: Run, near: date) -> list[date]:
    return [day.stamp.nearest(near) or near for day in run]
