"""The table of last days: showing them, and reading those that are typed in."""

import datetime
import json
import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Annotated, NamedTuple

from django.db import transaction
from django.utils.text import Truncator
from django.utils.translation import gettext as _
from pydantic import Field, TypeAdapter

from scheduler.last_days.events import LastDaysTyped
from scheduler.publishing.history import LAST_DAYS, PublishedHistory, carry_over, differ
from solvers.roster import DAY_OFF, parse_cell
from wards.audit.trail import record
from wards.models import Carryover, Nurse, Period, Shift, User
from wards.staffing import nurses_of
from wards.wording import day

_OFF = {"", "-", "–", "—", "−", "off"}
_LEVEL = re.compile(r"\([^()]*\)$")
_LONGEST_QUOTE = 20

Texts = Annotated[list[str], Field(min_length=LAST_DAYS, max_length=LAST_DAYS)]


@dataclass(frozen=True)
class TypedRow:
    seen: Texts
    """What the row held when the page was opened."""
    texts: Texts


TYPED_ROWS = TypeAdapter(dict[int, TypedRow])
"""By nurse. The table is sent as one JSON field, since a form may have only 1,000 fields."""


class LastDayCell(NamedTuple):
    date: datetime.date
    text: str
    tone: int | None
    refused: bool


class Difference(NamedTuple):
    nurse: Nurse
    date: datetime.date
    in_use: str
    published: str


@dataclass
class LastDaysRow:
    nurse: Nurse
    carryover: Carryover
    saved: list[str]
    texts: list[str]
    faults: set[int] = field(default_factory=set)

    @property
    def seen(self) -> str:
        return json.dumps(self.saved)

    @property
    def editable(self) -> bool:
        return self.carryover.typed or not self.carryover.published_days


class LastDaysTable:
    def __init__(self, period: Period) -> None:
        self.period = period
        self.dates = [period.start + datetime.timedelta(n) for n in range(-LAST_DAYS, 0)]
        self.shifts = {shift.key: shift for shift in period.ward.shifts.all()}
        self.errors: list[str] = []
        kept = {carryover.nurse_id: carryover for carryover in period.carryovers.all()}
        self.rows = []
        for nurse in nurses_of(period):
            carryover = kept.get(nurse.pk) or Carryover(period=period, nurse=nurse)
            texts = self._texts(carryover.last_days)
            self.rows.append(LastDaysRow(nurse, carryover, saved=texts, texts=texts))

    @property
    def shifts_in_use(self) -> list[Shift]:
        return [shift for shift in self.shifts.values() if not shift.archived]

    @property
    def level_codes(self) -> str:
        """As JSON, for the page to know a pasted column of levels by."""
        return json.dumps(list(self.period.ward.skills.values_list("code", flat=True)))

    def lines(self) -> list[tuple[LastDaysRow, list[LastDayCell]]]:
        tones = {shift.code: shift.tone for shift in self.shifts.values()}
        return [
            (
                row,
                [
                    LastDayCell(date, text, tones.get(text.partition("+")[0]), column in row.faults)
                    for column, (date, text) in enumerate(zip(self.dates, row.texts, strict=True))
                ],
            )
            for row in self.rows
        ]

    def differences(self) -> list[Difference]:
        """Where the published rosters now say something else than the days in use."""
        past, found = PublishedHistory(self.period, self.period), []
        for row in self.rows:
            days = past.last_days(self.period, row.nurse.key)
            if days == row.carryover.published_days:
                continue
            partly_known = row.carryover.typed or (days and row.carryover.last_days)
            for date, old, new in zip(self.dates, row.saved, self._texts(days), strict=True):
                if ((old and new) or not partly_known) and differ(
                    [old or DAY_OFF], [new or DAY_OFF]
                ):
                    found.append(Difference(row.nurse, date, old or DAY_OFF, new or DAY_OFF))
        return found

    def read(self, typed: Mapping[int, TypedRow]) -> list[Carryover]:
        """The rows that were changed, unsaved. What is wrong with them goes to `errors`."""
        changed = []
        for row in self.rows:
            entry = typed.get(row.nurse.pk)
            if entry and entry.texts not in (entry.seen, row.saved):
                if row.editable:
                    row.texts = [self._merged(row, entry, column) for column in range(LAST_DAYS)]
                    changed.append(row)
                else:
                    message = _("%(nurse)s: these days now come from the published roster.")
                    self.errors.append(message % {"nurse": row.nurse})
        # Blank columns at the start are unknown days, since the whole ward is never off.
        filled = (
            column
            for column in range(LAST_DAYS)
            if any(row.texts[column].strip() for row in self.rows if row.editable)
        )
        first = next(filled, LAST_DAYS)
        for row in changed:
            cells = [self._cell(row, column) for column in range(first, LAST_DAYS)]
            known = any(text.strip() for text in row.texts)
            row.carryover.last_days = cells if known else row.carryover.published_days
        return [row.carryover for row in changed]

    def _merged(self, row: LastDaysRow, entry: TypedRow, column: int) -> str:
        """What was typed or, where nothing was, what someone else may have saved meanwhile."""
        seen, typed, saved = entry.seen[column], entry.texts[column], row.saved[column]
        if typed == seen:
            return saved
        if saved != seen and (typed.strip().casefold() or DAY_OFF) != (saved.casefold() or DAY_OFF):
            row.faults.add(column)
            message = _(
                "%(nurse)s: someone else has just changed %(day)s to “%(saved)s”. "
                "Type that to keep it, or save again to replace it."
            )
            place = {"nurse": row.nurse, "day": day(self.dates[column])}
            self.errors.append(message % {**place, "saved": saved or DAY_OFF})
        return typed

    def _cell(self, row: LastDaysRow, column: int) -> str:
        text = unicodedata.normalize("NFKC", row.texts[column]).strip()
        if (shift := self._shift(text)) is not None:
            return shift.key
        if text.casefold() in _OFF:
            return DAY_OFF
        parts = [self._shift(_LEVEL.sub("", part.strip()).strip()) for part in text.split("+", 4)]
        shifts = sorted({shift for shift in parts if shift}, key=lambda shift: shift.start)
        if len(shifts) < len(parts):
            row.faults.add(column)
            self.errors.append(
                _("%(nurse)s, %(day)s: “%(text)s” is not a shift. Type %(codes)s, or - for off.")
                % {
                    "nurse": row.nurse,
                    "day": day(self.dates[column]),
                    "text": Truncator(text).chars(_LONGEST_QUOTE),
                    "codes": ", ".join(shift.code for shift in self.shifts_in_use),
                }
            )
        return "+".join(shift.key for shift in shifts)

    def _shift(self, text: str) -> Shift | None:
        """By its letter in any case, or by its name. The closest match wins."""
        folded = text.casefold()
        matches = [
            shift
            for shift in self.shifts.values()
            if text and folded in (shift.code.casefold(), shift.name.casefold())
        ]
        return min(
            matches,
            key=lambda shift: (shift.archived, shift.code != text, shift.code.casefold() != folded),
            default=None,
        )

    def _texts(self, cells: Sequence[str]) -> list[str]:
        """Unknown days are blank."""
        texts = []
        for cell in cells[-LAST_DAYS:]:
            shifts = [self.shifts[key] for key, _level in parse_cell(cell) if key in self.shifts]
            shifts.sort(key=lambda shift: shift.start)
            texts.append("+".join(shift.code for shift in shifts) or DAY_OFF)
        return [""] * (LAST_DAYS - len(texts)) + texts


@transaction.atomic
def type_last_days(period: Period, user: User, typed: Mapping[int, TypedRow]) -> LastDaysTable:
    """Save all the rows or, if the table comes back with errors, none."""
    period.ward.lock()
    table = LastDaysTable(period)
    changed = table.read(typed)
    if changed and not table.errors:
        period.carryovers.filter(nurse__in=[row.nurse_id for row in changed]).delete()
        Carryover.objects.bulk_create(changed)
        carry_over(period)
        record(period, user, LastDaysTyped(len(changed)))
    return table
