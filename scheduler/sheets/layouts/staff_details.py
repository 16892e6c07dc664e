"""Which cell of a nurse's row gives which detail: by its column, or else by its look."""

import re

from django.utils.translation import gettext as _

from scheduler.sheets import codes
from scheduler.sheets.context import OrientedSheet, SheetContext, shown
from scheduler.sheets.headings import ColumnKind
from scheduler.sheets.layouts import staff_cells as cells
from scheduler.sheets.layouts.staff_cells import CONTRACTS
from scheduler.sheets.layouts.staff_columns import StaffColumns
from scheduler.sheets.layouts.staff_names import StaffCell, StaffRow
from scheduler.sheets.layouts.staff_rows import level_of_group
from scheduler.sheets.readings import Note, Use
from scheduler.sheets.words import Phrases
from wards.setup.staff import MOST_PERCENT

_NOTHING = Phrases("n a, none, tbc, ongoing, open, permanent, unbefristet")


def _labels() -> dict[ColumnKind, str]:
    return {
        ColumnKind.LEVEL: _("Level"),
        ColumnKind.PERCENT: _("Contract in %"),
        ColumnKind.FTE: _("Contract in FTE"),
        ColumnKind.HOURS: _("Hours a week"),
        ColumnKind.CONTRACT: _("Contract"),
        ColumnKind.EMAIL: _("Email"),
        ColumnKind.FROM: _("First day"),
        ColumnKind.TO: _("Last day"),
        ColumnKind.WAGE: _("Wage an hour"),
        ColumnKind.SENIORITY: _("Years of service"),
    }


class DetailFinder:
    def __init__(
        self, table: OrientedSheet, columns: StaffColumns, context: SheetContext, *, is_typed: bool
    ) -> None:
        self.table, self.columns, self.context, self.is_typed = table, columns, context, is_typed
        self.labels = _labels()

    def account_for_headings(self, heading: int) -> None:
        columns, names, labels = self.columns, self.columns.names, self.labels
        meanings = {at: labels[kind] for kind, at in columns.single.items()}
        meanings |= dict.fromkeys(columns.skill_lists, _("Skills"))
        meanings |= dict.fromkeys(columns.ticked, _("A skill, where ticked"))
        if names:
            meanings |= dict.fromkeys(names.parts, _("Name"))
            if names.number is not None:
                meanings[names.number] = _("Staff number")
        for at, label in meanings.items():
            self.context.account(self.table.place(heading, at), Use.HEADING, label)

    def of_row(self, number: int, row: StaffRow) -> dict[ColumnKind, StaffCell]:
        """What its columns give, and then what the other cells look like."""
        texts = self.table.rows[number]
        details, loose = {}, list(row.typed_details)
        for kind, at in self.columns.single.items():
            cell = StaffCell(texts[at].replace("\n", " "), self.table.place(number, at))
            self.context.account(cell.place, Use.DETAIL, self.labels[kind] if self.is_typed else "")
            if (
                kind is ColumnKind.LEVEL
                and at not in self.table.column_roles
                and _is_no_level(cell)
            ):
                loose.append(cell)
            elif not _is_nothing(cell.text, kind):
                details[kind] = cell
        in_columns = {_family(kind) for kind in self.columns.single}
        if len(loose) > len(row.typed_details):
            in_columns.remove(ColumnKind.LEVEL)
        loose += [
            StaffCell(texts[at].replace("\n", " "), self.table.place(number, at))
            for at in self.columns.unheaded
            if texts[at] and at not in row.own_columns
        ]
        for cell in sorted(loose, key=self._is_doubtful):
            look = self._look(cell, row)
            is_free = look and look not in {*map(_family, details)}
            if look and is_free and (look not in in_columns or cell in row.typed_details):
                details[look] = cell
                self._account(cell, look, row)
            elif cell in row.typed_details:
                text = _("“%s” beside the name is not used.") % shown(cell.text)
                self.context.warnings.append(Note(text, cell.place))
            elif not codes.is_dash(cell.text) and (self.is_typed or look):
                self.context.account(cell.place, Use.UNREAD)
        return details

    def _is_doubtful(self, cell: StaffCell) -> bool:
        contract = cells.contract_in(cell.text)
        has_unit = contract and contract.unit is not ColumnKind.CONTRACT
        return not (has_unit or cells.is_level(cell.text, self.context.levels))

    def _look(self, cell: StaffCell, row: StaffRow) -> ColumnKind | None:
        """In a table, a cell under no heading counts only if it is unmistakable."""
        if "@" in cell.text:
            return ColumnKind.EMAIL
        if self._is_doubtful(cell) and not self.is_typed and cell not in row.typed_details:
            return None
        if contract := cells.contract_in(cell.text):
            is_staff_number = (
                contract.unit is ColumnKind.CONTRACT and contract.amount > MOST_PERCENT
            )
            return None if is_staff_number else ColumnKind.CONTRACT
        if cells.is_about_time(cell.text) or re.match(r"[\d.,]+ ?(%|h\b|hrs?\b|hours)", cell.text):
            return ColumnKind.CONTRACT
        return ColumnKind.LEVEL if cells.has_letters(cell.text) else None

    def _account(self, cell: StaffCell, kind: ColumnKind, row: StaffRow) -> None:
        if cell in row.typed_details:
            before = self.context.labels.get(cell.place, _("Name"))
            self.context.labels[cell.place] = f"{before}, {self.labels[kind]}"
        else:
            self.context.account(cell.place, Use.DETAIL, self.labels[kind])

    def give_levels_of_groups(
        self, found: dict[int, StaffRow], details: dict[int, dict[ColumnKind, StaffCell]]
    ) -> None:
        """A line such as "Assistants:" gives its level to the names below it."""
        group = None
        for number, row in found.items():
            if number in details and group:
                details[number].setdefault(ColumnKind.LEVEL, group)
            elif number not in details and row.person.name:
                level = level_of_group(row.person.name, self.context)
                group = StaffCell(level, row.person.place) if level else None
                if group:
                    self.context.account(group.place, Use.HEADING, _("Level of those below"))


def _family(kind: ColumnKind) -> ColumnKind:
    return ColumnKind.CONTRACT if kind in CONTRACTS else kind


def _is_nothing(text: str, kind: ColumnKind) -> bool:
    return codes.is_dash(text) or (kind is not ColumnKind.LEVEL and _NOTHING.is_all_of(text))


def _is_no_level(cell: StaffCell) -> bool:
    """Under the heading of levels, since the row's columns are in another order."""
    contract = cells.contract_in(cell.text)
    return "@" in cell.text or bool(contract and contract.unit is not ColumnKind.CONTRACT)
