"""`wardroster read_sheet`: what an import would read in a spreadsheet, with no database."""

import csv
import io
import sys
from argparse import ArgumentTypeError
from collections.abc import Iterator
from datetime import date, timedelta
from decimal import Decimal
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from scheduler.sheets.codes import as_code, without_stop
from scheduler.sheets.dates.stamps import ORDERS
from scheduler.sheets.limits import MOST_BYTES
from scheduler.sheets.opening import open_file
from scheduler.sheets.reading import read_book
from scheduler.sheets.readings import (
    Choices,
    FileKind,
    ReaderQuestion,
    Reading,
    SheetError,
    StaffEntry,
)
from solvers.checks import MAX_DAYS

BAD_INPUT = 2


class Command(BaseCommand):
    help = (
        "Print what an import would read in an xlsx, xls, ods or CSV file, as CSV rows of name, "
        "date and code. Exits with 2 if the file cannot be read, or leaves a question open."
    )
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", metavar="FILE", type=Path, help="the spreadsheet")
        parser.add_argument(
            "--kind",
            choices=[kind.value for kind in FileKind],
            default="roster",
            help="what it holds (default: roster)",
        )
        parser.add_argument(
            "--start", metavar="DATE", type=_day, help="the period's first day, as 2027-01-04"
        )
        parser.add_argument("--days", metavar="N", type=_length, help="the period's length")
        parser.add_argument("--sheet", metavar="NAME", default="", help="read only this sheet")
        parser.add_argument(
            "--date-order", choices=ORDERS, default="", help="how to read dates such as 03/02/27"
        )
        parser.add_argument(
            "--encoding", metavar="NAME", default="", help="of a text file, such as cp1250"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        source, kind = options["file"], FileKind(options["kind"])
        if kind is not FileKind.STAFF and not (options["start"] and options["days"]):
            raise CommandError(f"--kind {kind} needs --start and --days", returncode=BAD_INPUT)
        start, days = options["start"] or date.today(), options["days"] or 1
        choices = Choices(options["sheet"], options["date_order"], options["encoding"])
        try:
            with source.open("rb") as file:
                book = open_file(file.read(MOST_BYTES + 1), source.name, choices.encoding)
            reading = read_book(book, kind, start, days, choices)
            _check(reading)
        except OSError as error:
            raise CommandError(f"{source}: {error.strerror}", returncode=BAD_INPUT) from None
        except SheetError as error:
            raise CommandError(f"{source}: {error}", returncode=BAD_INPUT) from None
        for warning in _warnings(reading) if options["verbosity"] else ():
            self.stderr.write(f"Warning: {source}: {warning}", style_func=str)
        for note in reading.skipped if options["verbosity"] > 1 else ():
            self.stderr.write(f"Skipped: {source}: {note}", style_func=str)
        self._print(_rows(reading, start, start + timedelta(days - 1)))

    def _print(self, rows: Iterator[tuple[object, ...]]) -> None:
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8")
        text = io.StringIO()
        csv.writer(text, lineterminator="\n").writerows(rows)
        self.stdout.write(text.getvalue(), ending="")


def _day(text: str) -> date:
    try:
        day = date.fromisoformat(text)
    except ValueError:
        day = date.min
    if not 1950 <= day.year <= 2150:
        raise ArgumentTypeError(f"expected a date such as 2027-01-04, not {text!r}")
    return day


def _length(text: str) -> int:
    if not (text.isdecimal() and len(text) < 9 and 1 <= int(text) <= MAX_DAYS):
        raise ArgumentTypeError(f"expected a whole number from 1 to {MAX_DAYS}, not {text!r}")
    return int(text)


def _check(reading: Reading) -> None:
    """A doubt about the code page touches only the spelling of names, so it is just a warning."""
    for question in reading.questions:
        if question.topic != "encoding":
            raise SheetError(_with_options(question))
    if reading.faults:
        more = len(reading.faults) - 1
        raise SheetError(f"{reading.faults[0]}" + (f" ({more} more after it)" if more else ""))
    if reading.other_period and not reading.days:
        raise SheetError(reading.other_period.text)


def _with_options(question: ReaderQuestion) -> str:
    option = "--" + question.topic.replace("_", "-")
    answers = [
        f'{option} "{value}"' if value == label else f"{option} {value} for {label}"
        for value, label in question.options
    ]
    return f"{question.text} Give {', or '.join(answers)}."


def _warnings(reading: Reading) -> Iterator[str]:
    for question in reading.questions:
        yield f"{_with_options(question)} The first is assumed."
    if reading.other_period:
        yield reading.other_period.text
    yield from map(str, (*reading.warnings, *reading.unread))
    for member in reading.members:
        if member.doubt:
            doubt = f"“{member.doubt[1]}” may be a level. It is read as a part of the name."
            yield f"{member.person.place}: {doubt}"


def _rows(reading: Reading, first: date, last: date) -> Iterator[tuple[object, ...]]:
    for entry in reading.entries:
        code = f"NOT {'/'.join(entry.codes)}" if entry.avoid else without_stop(as_code(entry.text))
        yield entry.person.name, entry.day, code
    for absence in reading.absences:
        start, end = max(absence.first_day, first), min(absence.last_day, last)
        for offset in range((end - start).days + 1):
            yield absence.person.name, start + timedelta(offset), as_code(absence.text) or "LEAVE"
    yield from map(_member_row, reading.members)


def _member_row(member: StaffEntry) -> tuple[object, ...]:
    def number(value: Decimal | None) -> str:
        return "" if value is None else f"{value.normalize():f}"

    return (
        *(member.person.name, member.level, ";".join(member.skills)),
        *(number(member.percent), number(member.hours), member.email),
        *(member.first_day, member.last_day, number(member.wage), number(member.seniority)),
    )
