"""Staff lists, from a file or pasted: a table under headings, or a typed list of names."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from datetime import date
from decimal import Decimal
from functools import partial
from typing import TypeVar

from django.utils.translation import gettext as _

from scheduler.sheets import codes
from scheduler.sheets.context import OrientedSheet, SheetContext, shown
from scheduler.sheets.dates.orders import settle_order
from scheduler.sheets.dates.stamps import ORDERS, read_stamp
from scheduler.sheets.headings import ColumnKind, column_of
from scheduler.sheets.layouts import staff_cells as cells
from scheduler.sheets.layouts.staff_cells import CONTRACTS, Contract
from scheduler.sheets.layouts.staff_columns import (
    DATES,
    DETAILS,
    find_heading,
    find_names,
    is_tick,
    place_columns,
)
from scheduler.sheets.layouts.staff_details import DetailFinder
from scheduler.sheets.layouts.staff_lines import level_in_doubt
from scheduler.sheets.layouts.staff_names import StaffCell, StaffRow, find_rows
from scheduler.sheets.layouts.staff_rows import (
    check_length,
    rows_of_a_list,
    rows_of_a_table,
)
from scheduler.sheets.readings import CellRef, Note, SheetRole, StaffEntry, Use
from wards.refusal import Refusal

T = TypeVar("T")
_MOST_YEARS = 70
_MOST_WAGE = 10**8


def richness(table: OrientedSheet, context: SheetContext) -> int:
    """0 without a heading for names, 1 with it, and 2 with those of a level or a contract too."""
    heading = find_heading(table, context)
    if heading is None or not find_names(table, heading, context.fresh()):
        return 0
    headings = [cell for cell in table.rows[heading] if cell]
    details = sum(column_of(cell) in DETAILS for cell in headings)
    return 2 if 5 * details >= len(headings) else 1


def read_staff(table: OrientedSheet, context: SheetContext) -> list[StaffEntry]:
    check_length(table.sheet)
    return _StaffList(table, context).members()


class _StaffList:
    def __init__(self, table: OrientedSheet, context: SheetContext) -> None:
        self.table, self.context = table, context
        self.heading = find_heading(table, context)
        self.names = find_names(table, self.heading, context)
        self.headings = () if self.heading is None else table.rows[self.heading]
        self.is_typed = sum(map(bool, self.headings)) < 2

    def members(self) -> list[StaffEntry]:
        table, context = self.table, self.context
        found = find_rows(table, self.heading, self.names, context, typed=self.is_typed)
        people = {number: row.person for number, row in found.items()}
        detailed = {number for number, row in found.items() if row.is_detailed}
        choose = rows_of_a_list if self.is_typed else rows_of_a_table
        nurses = choose(table, people, detailed, context)
        self.columns = place_columns(table, self.heading, self.names, nurses, context)
        finder = DetailFinder(table, self.columns, context, is_typed=self.is_typed)
        if self.heading is not None:
            finder.account_for_headings(self.heading)
        if (self.heading is not None and not self.names) or not self._has_names(found):
            context.faults.append(self._no_names())
            return []
        self._fault_the_nameless(found)
        details = {number: finder.of_row(number, found[number]) for number in nurses}
        if self.is_typed:
            finder.give_levels_of_groups(found, details)
        self.order = context.date_order or self._order(list(details.values()))
        contracts = self._contracts(details)
        members = [self._member(n, found[n], details[n], contracts.get(n)) for n in nurses]
        return self._with_doubts(members, [found[number] for number in nurses])

    def _has_names(self, found: dict[int, StaffRow]) -> bool:
        rows = found.values()
        return any(row.person.name for row in rows) or not any(row.is_detailed for row in rows)

    def _no_names(self) -> Note:
        text = _("There is no column of names. Add one, under the heading “Name”.")
        if self.heading is None:
            return Note(text)
        if self.names:
            place = self.table.place(self.heading, self.names.parts[0])
            return Note(_("The column of names is empty."), place)
        headings = ", ".join(shown(cell) for cell in self.headings[:20] if cell)
        text = _("There is no column of names among %s. Add one, under the heading “Name”.")
        return Note(text % headings, self.table.place(self.heading, 0))

    def _fault_the_nameless(self, found: dict[int, StaffRow]) -> None:
        """In a table, figures without a name are usually totals."""
        for number, row in found.items():
            is_somebody = "@" in "".join(self.table.rows[number]) or number in self.table.row_roles
            is_somebody &= self.table.row_roles.get(number) is not SheetRole.SKIP
            if not row.person.name and (is_somebody or (self.is_typed and row.is_detailed)):
                self.context.faults.append(Note(_("The name is missing."), row.person.place))

    def _order(self, details: list[dict[ColumnKind, StaffCell]]) -> str:
        found = [row[kind] for row in details for kind in DATES if kind in row]
        dates = {order: [_date(text, order) for text, _place in found] for order in ORDERS}
        most = max(sum(map(bool, days)) for days in dates.values())
        # Nobody keeps a staff list with a two-digit year in front.
        tied = [order for order in ORDERS[:2] if sum(map(bool, dates[order])) == most] or ["ymd"]
        read = [at for at in range(len(found)) if all(dates[order][at] for order in tied)]
        days = {order: [day for at in read if (day := dates[order][at])] for order in tied}
        return settle_order(days, [found[at] for at in read], self.context)

    def _contracts(
        self, details: dict[int, dict[ColumnKind, StaffCell]]
    ) -> dict[int, Contract | None]:
        """Of several columns: one that the user named, else the first kind that has a figure."""
        written = {}
        for number, row in details.items():
            filled = [kind for kind in CONTRACTS if kind in row]
            filled.sort(key=lambda kind: row[kind].place.column not in self.table.column_roles)
            filled.sort(key=lambda kind: not cells.has_digits(row[kind].text))
            for kind in filled[1:]:
                self.context.account(row[kind].place, Use.SKIPPED, _("Another column has it"))
            for kind in filled[:1]:
                if contract := self._read(row[kind], partial(cells.read_contract, heading=kind)):
                    written[number] = contract, row[kind].place
        bare = (
            each.amount for each, _place in written.values() if each.unit is ColumnKind.CONTRACT
        )
        largest = max(bare, default=Decimal(0))
        return {
            number: self._try(place, partial(cells.settled, contract, largest))
            for number, (contract, place) in written.items()
        }

    def _member(
        self,
        number: int,
        row: StaffRow,
        details: dict[ColumnKind, StaffCell],
        contract: Contract | None,
    ) -> StaffEntry:
        person, context = row.person, self.context
        for at in row.name_columns:
            context.account(self.table.place(number, at), Use.NAME)
        if self.names and self.names.number is not None:
            context.account(self.table.place(number, self.names.number), Use.DETAIL)
        self._try(person.place, partial(cells.check_name, person.name, typed=self.is_typed))
        amounts = {contract.unit: contract.amount} if contract else {}
        member = StaffEntry(
            person,
            level=details[ColumnKind.LEVEL].text if ColumnKind.LEVEL in details else "",
            skills=self._skills(number),
            percent=amounts.get(ColumnKind.PERCENT),
            hours=amounts.get(ColumnKind.HOURS),
            email=self._read(details.get(ColumnKind.EMAIL), cells.read_email) or "",
            first_day=self._read(details.get(ColumnKind.FROM), self._day),
            last_day=self._read(details.get(ColumnKind.TO), self._day),
            wage=self._read(
                details.get(ColumnKind.WAGE), partial(cells.read_amount, most=_MOST_WAGE)
            ),
            seniority=self._read(
                details.get(ColumnKind.SENIORITY), partial(cells.read_amount, most=_MOST_YEARS)
            ),
        )
        if member.first_day and member.last_day and member.last_day < member.first_day:
            fault = _("The last day is before the first.")
            context.faults.append(Note(fault, details[ColumnKind.TO].place))
            return replace(member, last_day=None)
        return member

    def _with_doubts(self, members: list[StaffEntry], rows: list[StaffRow]) -> list[StaffEntry]:
        """Notes where the end of a name may be a level, for the import to ask about."""
        if ColumnKind.LEVEL in self.columns.single:
            return members
        # "Bob, Porter" is no "Family, Given" beside "Abby, RN", or if it is most lines' ending.
        names = [member.person.name for member in members]
        endings = Counter(name.partition(",")[2] for name in names if "," in name)
        by_one_word = 2 * len(endings) <= endings.total() + 1 and endings.total() > 1
        by_one_word |= any(each.level and each.person.name.isalpha() for each in members)
        for at, (member, row) in enumerate(zip(members, rows, strict=True)):
            doubt = row.halves or level_in_doubt(
                member.person.name, self.context, typed=self.is_typed, by_one_word=by_one_word
            )
            if doubt and not member.level:
                members[at] = replace(member, doubt=doubt)
        return members

    def _read(self, cell: StaffCell | None, parse: Callable[[str], T]) -> T | None:
        return self._try(cell.place, partial(parse, cell.text)) if cell else None

    def _try(self, place: CellRef, read: Callable[[], T]) -> T | None:
        try:
            return read()
        except Refusal as refusal:
            self.context.faults.append(Note(str(refusal), place))
            return None

    def _skills(self, number: int) -> tuple[str, ...]:
        row, columns = self.table.rows[number], self.columns
        for at in (*columns.skill_lists, *columns.ticked):
            self.context.account(self.table.place(number, at), Use.DETAIL)
        listed = [
            part.strip() for at in columns.skill_lists for part in re.split("[,;|\n、]", row[at])
        ]
        ticked = [self.headings[at] for at in columns.ticked if is_tick(row[at])]
        return tuple(dict.fromkeys(name for name in listed + ticked if not codes.is_dash(name)))

    def _day(self, text: str) -> date:
        if day := _date(text, self.order):
            return day
        raise Refusal(_("“%s” is not a date with a year.") % shown(text))


def _date(text: str, order: str) -> date | None:
    stamp = read_stamp(text, order)
    return stamp.in_year(0) if stamp and stamp.year else None
