"""The text format of the nurse rostering benchmark of Curtois and Qu (2014)."""

import datetime
import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import NoReturn

from solvers.checks import check_problem, check_size
from solvers.errors import ProblemError, quoted
from solvers.problem import Nurse, Objective, Problem, Shift
from solvers.rules import OFF, Cover, Pattern, Rule, Run, Total

PENALTY = "penalty"
A_MONDAY = datetime.date(2027, 1, 4)
"""The format has no dates, but every instance starts on a Monday."""
SATURDAY = 5
COLUMNS = {
    "HORIZON": 1,
    "SHIFTS": 3,
    "STAFF": 8,
    "DAYS_OFF": None,
    "SHIFT_ON_REQUESTS": 4,
    "SHIFT_OFF_REQUESTS": 4,
    "COVER": 5,
}
REQUIRED = ("HORIZON", "SHIFTS", "STAFF", "COVER")
WHOLE_NUMBER = re.compile(r"\+?[0-9]{1,9}|-0")  # the published Instance15 has a demand of -0


@dataclass(frozen=True)
class Row:
    line: int
    fields: list[str]

    def refuse(self, cause: str) -> NoReturn:
        raise ProblemError(f"line {self.line}: {cause}")

    def number(self, text: str) -> int:
        if not WHOLE_NUMBER.fullmatch(text):
            self.refuse(f"expected a whole number from 0 to 999999999, not {quoted(text)}")
        return int(text)

    def member(self, text: str, known: Collection[str], noun: str) -> str:
        if text not in known:
            self.refuse(f"there is no {noun} {quoted(text)}")
        return text


def problem_from_benchmark(text: str, name: str) -> Problem:
    sections = _sections(text)
    horizon, *surplus = sections["HORIZON"]
    for row in surplus:
        row.refuse("SECTION_HORIZON holds one number")
    days = horizon.number(horizon.fields[0])
    check_size(days=days, nurses=len(sections["STAFF"]), shifts=len(sections["SHIFTS"]))
    shifts = [
        Shift(id=row.fields[0], minutes=row.number(row.fields[1])) for row in sections["SHIFTS"]
    ]
    nurses = [Nurse(id=row.fields[0]) for row in sections["STAFF"]]
    reader = _RuleReader(days, {shift.id for shift in shifts}, {nurse.id for nurse in nurses})
    problem = Problem(
        name=name,
        start=A_MONDAY,
        days=days,
        shifts=tuple(shifts),
        nurses=tuple(nurses),
        objectives=(Objective(id=PENALTY, sense="min"),),
        rules=tuple(reader.rules(sections)),
    )
    check_problem(problem)
    return problem


def _sections(text: str) -> dict[str, list[Row]]:
    sections: dict[str, list[Row]] = {name: [] for name in COLUMNS}
    current = None
    for number, line in enumerate(text.split("\n"), 1):
        row = Row(number, _parts(line, ","))
        if not any(row.fields) or row.fields[0].startswith("#"):
            continue
        if row.fields[0].upper().startswith("SECTION_"):
            current = row.fields[0].upper().removeprefix("SECTION_")
            row.member(current, COLUMNS, "section")
        elif current is None:
            row.refuse(f"expected a SECTION_ heading or a # comment, not {quoted(line)}")
        else:
            sections[current].append(_fitted(row, current))
    for name in REQUIRED:
        if not sections[name]:
            raise ProblemError(f"SECTION_{name}: missing or empty")
    return sections


def _parts(text: str, separator: str) -> list[str]:
    return [part.strip() for part in text.split(separator)]


def _fitted(row: Row, section: str) -> Row:
    """The row at its section's width: editors add and drop empty fields at the end."""
    width, fields = COLUMNS[section], list(row.fields)
    while not fields[-1]:
        fields.pop()
    if section == "SHIFTS" and len(fields) == 2:
        fields.append("")
    if width is not None and len(fields) != width:
        row.refuse(f"SECTION_{section} has {width} fields between commas, not {len(fields)}")
    return Row(row.line, fields)


@dataclass(frozen=True)
class _RuleReader:
    days: int
    shifts: set[str]
    nurses: set[str]

    def rules(self, sections: dict[str, list[Row]]) -> Iterator[Rule]:
        for row in sections["SHIFTS"]:
            yield from self._succession(row)
        for row in sections["STAFF"]:
            yield from self._contract(row)
        for row in sections["DAYS_OFF"]:
            nurse, *days = row.fields
            off = tuple(self._day(row, day) for day in days if day)
            yield Total(nurses=(row.member(nurse, self.nurses, "nurse"),), days=off, max=0)
        for row in sections["SHIFT_ON_REQUESTS"]:
            yield self._request(row, wanted=True)
        for row in sections["SHIFT_OFF_REQUESTS"]:
            yield self._request(row, wanted=False)
        for row in sections["COVER"]:
            yield from self._cover(row)

    def _day(self, row: Row, text: str) -> int:
        day = row.number(text)
        if day >= self.days:
            row.refuse(f"day {day} is outside the horizon, days 0 to {self.days - 1}")
        return day

    def _shift(self, row: Row, text: str) -> str:
        return row.member(text, self.shifts, "shift")

    def _succession(self, row: Row) -> Iterator[Rule]:
        shift, _, banned = row.fields
        if followers := tuple(self._shift(row, part) for part in _parts(banned, "|") if part):
            yield Pattern(sequence=((shift,), followers))

    def _contract(self, row: Row) -> Iterator[Rule]:
        nurse = (row.fields[0],)
        most, least, longest, shortest, rest, weekends = map(row.number, row.fields[2:])
        if least > most or shortest > longest:
            row.refuse("a minimum is above its maximum")
        for cap in filter(None, _parts(row.fields[1], "|")):
            shift, _, limit = (part.strip() for part in cap.partition("="))
            yield Total(nurses=nurse, of=(self._shift(row, shift),), max=row.number(limit))
        yield Total(nurses=nurse, unit="minutes", min=least, max=most)
        yield Run(nurses=nurse, min=shortest, max=longest)
        yield Run(nurses=nurse, of=(OFF,), min=rest)
        blocks = tuple((day, day + 1) for day in range(SATURDAY, self.days, 7))
        yield Total(nurses=nurse, unit="blocks", blocks=blocks, max=weekends)

    def _request(self, row: Row, *, wanted: bool) -> Rule:
        nurse, day, shift, weight = row.fields
        return Total(
            nurses=(row.member(nurse, self.nurses, "nurse"),),
            days=(self._day(row, day),),
            of=(self._shift(row, shift),),
            min=1 if wanted else None,
            max=None if wanted else 0,
            objective=PENALTY,
            weight=row.number(weight),
        )

    def _cover(self, row: Row) -> Iterator[Rule]:
        days, period = (self._day(row, row.fields[0]),), self._shift(row, row.fields[1])
        need, under, over = map(row.number, row.fields[2:])
        yield Cover(period=period, days=days, min=need, objective=PENALTY, weight=under)
        yield Cover(period=period, days=days, max=need, objective=PENALTY, weight=over)
