"""Staff lists. One without headings is read as a pasted list is."""

import re
from collections.abc import Callable
from dataclasses import replace
from datetime import date
from decimal import Decimal
from functools import partial
from typing import TypeVar

from django.utils.translation import gettext as _

from scheduler.sheets import codes
from scheduler.sheets.context import Context, Table, shown
from scheduler.sheets.dates.orders import settle_order
from scheduler.sheets.dates.stamps import ORDERS, read_stamp
from scheduler.sheets.headings import NAMES, Column, column_of, exactly
from scheduler.sheets.layouts.list_columns import HEADING_WITHIN
from scheduler.sheets.layouts.names import NameColumns, by_headings
from scheduler.sheets.readings import Member, Note, Person
from scheduler.sheets.words import ALSO_NAMES, GROUPS, LEGEND, NOTES, TOTALS, Vocabulary, plain
from wards.setup import pasting
from wards.setup.refusal import Refusal

T = TypeVar("T")
_YES = Vocabulary("x, y, yes, true, ja, oui, sí, si, sim, да, بله")
_NO = Vocabulary("n, no, false, nein, non, não, нет")
_FULL_TIME = Vocabulary("ft, full time, full, vollzeit, temps plein")
_NOTHING = Vocabulary("n a, none, tbc, ongoing, open, permanent, unbefristet")
_CONTRACTS = (Column.PERCENT, Column.FTE, Column.HOURS, Column.CONTRACT)
_KEPT = (Column.LEVEL, Column.SKILLS, Column.EMAIL, Column.WAGE, Column.SENIORITY, *_CONTRACTS)
_DATES = (Column.FROM, Column.TO)
_MOST_YEARS = 70
_MOST_WAGE = 10**8


def richness(table: Table) -> int:
    """0 without headings, 1 with a name's, and 2 with those of a level or a contract too."""
    found = _heading(table)
    if not found:
        return 0
    headings = [cell for cell in table.rows[found[0]] if cell]
    details = sum(column_of(cell) in _KEPT for cell in headings)
    return 2 if 5 * details >= len(headings) else 1


def read_staff(table: Table, context: Context) -> list[Member]:
    if found := _heading(table):
        return _Headed(table, *found, context).members()
    return _unheaded(table, context)


def _heading(table: Table) -> tuple[int, NameColumns] | None:
    """The row with the most headings, since a title such as "Staff" looks like one."""
    found = []
    for number, row in enumerate(table.rows[:HEADING_WITHIN]):
        cells = {at: cell for at, cell in enumerate(row[:100]) if cell}
        sure = {at: c for at, c in cells.items() if exactly(c) or column_of(c) != Column.PERSON}
        if not (names := by_headings(sure)) or any("@" in cell for cell in cells.values()):
            continue
        kinds = [column_of(cell) for cell in sure.values()]
        # "Nurse" after somebody's name is her level.
        leads = all(column_of(cell) for at, cell in cells.items() if at < min(names.parts))
        if leads or Column.NAME in kinds or len(names.parts) > 1:
            found.append((sum(map(bool, kinds)) + (Column.NAME in kinds), -number, names))
    if not found:
        return None
    _count, number, names = max(found, key=lambda candidate: candidate[:2])
    return -number, names


def _unheaded(table: Table, context: Context) -> list[Member]:
    rows = [[cell.replace("\n", " ") for cell in row] for row in table.rows]
    if len(rows) > 2 and not any(rows[1]) and GROUPS.is_in("".join(rows[0])):
        context.skipped.append(Note(_("The first row is read as a title."), table.place(0, 0)))
        rows[0] = []
    entries, faults = pasting.read_list("\n".join(map("\t".join, rows)))
    context.faults += map(Note, faults)
    members = []
    for entry in entries:
        column = next(
            at for at, cell in enumerate(rows[entry.line - 1]) if any(map(str.isalpha, cell))
        )
        person = Person(entry.name, table.place(entry.line - 1, column))
        members.append(Member(person, entry.level, (), entry.percent, entry.hours, entry.email))
    return members


class _Headed:
    def __init__(self, table: Table, heading: int, names: NameColumns, context: Context) -> None:
        self.table, self.heading, self.names, self.context = table, heading, names, context
        self.rows = self._staff_rows()
        self.columns: dict[Column, int] = {}
        self.ticked: list[int] = []
        self.more_skills: list[int] = []
        for at, text in enumerate(table.rows[heading]):
            if text and at not in (*names.parts, names.number):
                self._place_column(at, text)
        self.order = context.date_order or self._order()

    def _staff_rows(self) -> list[int]:
        table, rows, after_gap = self.table, [], False
        body = range(self.heading + 1, len(table.rows))
        others = [at for at, text in enumerate(table.rows[self.heading]) if text]
        others = [at for at in others if at not in self.names.parts]
        detailed = {n for n in body if any(table.rows[n][at] for at in others)}
        last_detailed = max(detailed, default=len(table.rows))
        for number in body:
            person = self.names.person(table, number)
            name = person.name
            if LEGEND.is_all_of(name) and number not in detailed:
                break
            after_gap |= not name and number > last_detailed
            bare = number not in detailed and (GROUPS.is_in(name) or ":" in name or after_gap)
            label = (
                TOTALS.is_all_of(name) or NOTES.is_all_of(name) or "total" in plain(name).split()
            )
            label &= plain(name) not in ALSO_NAMES or not any(self.table.rows[number - 1])
            if name and (bare or label) and plain(name) not in self.context.names:
                self.context.skipped.append(
                    Note(_("“%s” is not a nurse.") % shown(name), person.place)
                )
            elif name and table.rows[number] != table.rows[self.heading]:
                rows.append(number)
            elif not name and any("@" in cell for cell in table.rows[number]):
                self.context.faults.append(Note(_("The name is missing."), person.place))
        return rows

    def _place_column(self, at: int, text: str) -> None:
        kind = column_of(text)
        values = {self.table.rows[number][at] for number in self.rows} - {""}
        ticks = values and all(_is_tick(v) or _NO.is_all_of(v) or v in "0-" for v in values)
        if ticks and kind in (None, Column.SKILLS, Column.CODE, Column.PERSON):
            self.ticked.append(at)
        elif kind is Column.SKILLS:
            self.more_skills.append(at)
        elif kind and kind in _KEPT + _DATES and kind not in self.columns:
            self.columns[kind] = at
        elif kind is not Column.ROW_NUMBER and kind not in NAMES:
            note = _("The column “%s” is not used.") % shown(text)
            self.context.skipped.append(Note(note, self.table.place(self.heading, at)))

    def _order(self) -> str:
        columns = [self.columns[kind] for kind in _DATES if kind in self.columns]
        cells = [
            (self.table.rows[n][at], self.table.place(n, at)) for n in self.rows for at in columns
        ]
        dates = {order: [_date(text, order) for text, _place in cells] for order in ORDERS}
        most = max(sum(map(bool, days)) for days in dates.values())
        # Nobody keeps a staff list with a two-digit year in front.
        tied = [order for order in ORDERS[:2] if sum(map(bool, dates[order])) == most] or ["ymd"]
        read = [at for at in range(len(cells)) if all(dates[order][at] for order in tied)]
        found = {order: [day for at in read if (day := dates[order][at])] for order in tied}
        return settle_order(found, [cells[at] for at in read], self.context)

    def members(self) -> list[Member]:
        entries = [self._contract(number) for number in self.rows]
        at = next((self.columns[kind] for kind in _CONTRACTS if kind in self.columns), 0)
        for line, fault in pasting.settle_contracts(entries):
            self.context.faults.append(Note(fault, self.table.place(line, at)))
        return [self._member(entry.line, entry) for entry in entries]

    def _member(self, number: int, contract: pasting.Entry) -> Member:
        person = self.names.person(self.table, number)
        try:
            pasting.check_name(person.name)
        except Refusal as refusal:
            self.context.faults.append(Note(str(refusal), person.place))
        member = Member(
            person,
            level=self._cell(number, Column.LEVEL),
            skills=self._skills(self.table.rows[number]),
            percent=contract.percent,
            hours=contract.hours,
            email=self._read(number, Column.EMAIL, pasting.checked_email) or "",
            first_day=self._read(number, Column.FROM, self._day),
            last_day=self._read(number, Column.TO, self._day),
            wage=self._read(number, Column.WAGE, lambda text: _amount(text, _MOST_WAGE)),
            seniority=self._read(number, Column.SENIORITY, lambda text: _amount(text, _MOST_YEARS)),
        )
        if member.first_day and member.last_day and member.last_day < member.first_day:
            place = self.table.place(number, self.columns[Column.TO])
            self.context.faults.append(Note(_("The last day is before the first."), place))
            return replace(member, last_day=None)
        return member

    def _cell(self, number: int, kind: Column) -> str:
        text = self.table.rows[number][self.columns[kind]] if kind in self.columns else ""
        nothing = codes.is_dash(text) or (kind is not Column.LEVEL and _NOTHING.is_all_of(text))
        return "" if nothing else text.replace("\n", " ")

    def _read(self, number: int, kind: Column, parse: Callable[[str], T]) -> T | None:
        try:
            return parse(text) if (text := self._cell(number, kind)) else None
        except Refusal as refusal:
            place = self.table.place(number, self.columns[kind])
            self.context.faults.append(Note(str(refusal), place))
            return None

    def _skills(self, row: tuple[str, ...]) -> tuple[str, ...]:
        listed = [
            part.strip() for at in self.more_skills for part in re.split("[,;|\n、]", row[at])
        ]
        ticked = [self.table.rows[self.heading][at] for at in self.ticked if _is_tick(row[at])]
        return tuple(dict.fromkeys(name for name in listed + ticked if not codes.is_dash(name)))

    def _contract(self, number: int) -> pasting.Entry:
        """The first of its columns that is filled. The heading gives a bare number its unit."""
        entry = pasting.Entry(number, "")
        filled = [kind for kind in _CONTRACTS if self._cell(number, kind)]
        numeric = [kind for kind in filled if re.search(r"\d", self._cell(number, kind))]
        for kind in (numeric or filled)[:1]:
            self._read(number, kind, partial(_read_contract, entry, kind))
        return entry

    def _day(self, text: str) -> date:
        if day := _date(text, self.order):
            return day
        raise Refusal(_("“%s” is not a date with a year.") % shown(text))


def _read_contract(entry: pasting.Entry, kind: Column, text: str) -> None:
    if _FULL_TIME.is_all_of(text) and not re.search(r"\d", text):
        entry.percent = Decimal(100)
    elif clock := re.fullmatch(r"(\d\d?):([0-5]\d)", text):
        entry.hours = round(int(clock[1]) + Decimal(clock[2]) / 60, 2)
    elif not pasting.read_contract(entry, re.sub(r" ?(/|per |a ) ?(week|wk|w)$", "", plain(text))):
        raise Refusal(_("“%s” is not a contract. Write 80%%, 0.8 FTE or 30 h.") % shown(text))
    if (number := entry.bare_number) is None or kind is Column.CONTRACT:
        return
    entry.bare_number = None
    if kind is Column.HOURS:
        entry.hours = number
    else:
        # A cell that shows 80% holds 0.8.
        entry.percent = number * 100 if number <= pasting.LARGEST_SHARE else number


def _is_tick(text: str) -> bool:
    return text in ("1", "✓", "✔", "√", "○", "●") or _YES.is_all_of(text)


def _date(text: str, order: str) -> date | None:
    stamp = read_stamp(text, order)
    return stamp.in_year(0) if stamp and stamp.year else None


def _amount(text: str, most: int) -> Decimal:
    """A wage or a number of years, with whatever currency or unit around it."""
    found = re.fullmatch(r"[^\d-]*(\d[\d.,' \u066b]*)\D*", plain(text))
    digits = re.sub("[' ]", "", found[1]).replace("\u066b", ".").rstrip(".,") if found else ""
    if re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", digits) and most > 1000:
        raise Refusal(
            _("“%s” could be thousands or decimals. Write it like 1250 or 12.50.") % shown(text)
        )
    if re.fullmatch(r"\d{1,3}(?:([.,])\d{3})(?:\1\d{3})+", digits):
        digits = re.sub("[.,]", "", digits)
    number = re.sub(r"[.,](?=\d{3}[.,])", "", digits).replace(",", ".")
    if not re.fullmatch(r"\d+(\.\d+)?", number) or (value := Decimal(number)) >= most:
        raise Refusal(
            _("“%(text)s” is not a number below %(most)s.")
            % {"text": shown(text), "most": f"{most:,}"}
        )
    return value
