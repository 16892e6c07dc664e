"""Which rows of a staff list are nurses, and not titles, teams, totals or a legend."""

import re
from collections.abc import Mapping

from django.utils.translation import gettext as _

from scheduler.sheets.context import OrientedSheet, SheetContext, shown
from scheduler.sheets.dates.names import months
from scheduler.sheets.layouts.staff_cells import has_digits, is_level
from scheduler.sheets.readings import ListedNurse, Note, Sheet, SheetError, SheetRole
from scheduler.sheets.words import ALSO_NAMES, GROUPS, LEGEND, NOTES, TOTALS, plain, words_in
from solvers.checks import MAX_NURSES

_MOST_ROWS = 10 * MAX_NURSES
_GROUPS_THAT_ARE_NAMES = ("ward", "wing", "bank", "side", "band")


def check_length(sheet: Sheet) -> None:
    if sum(map(any, sheet.rows)) > _MOST_ROWS:
        text = _("A ward has at most %(nurses)s nurses, and this list has over %(rows)s rows.")
        raise SheetError(text % {"nurses": f"{MAX_NURSES:,}", "rows": f"{_MOST_ROWS:,}"})


def rows_of_a_table(
    table: OrientedSheet,
    people: Mapping[int, ListedNurse],
    detailed: set[int],
    context: SheetContext,
) -> list[int]:
    """`detailed` are the rows with something beside the name."""
    rows, after_gap, in_legend = [], False, False
    last_detailed = max(detailed, default=len(table.rows))
    mostly_detailed = 2 * len(detailed) >= sum(bool(person.name) for person in people.values())
    for number, person in people.items():
        name, bare = person.name, number not in detailed
        in_legend |= bare and LEGEND.is_all_of(name)
        after_gap |= not name and number > last_detailed
        is_group = GROUPS.is_in(name) if mostly_detailed else _is_group(name, context)
        is_label = _is_total(name) and (
            plain(name) not in ALSO_NAMES or not any(table.rows[number - 1])
        )
        is_label |= in_legend or (bare and (is_group or ":" in name or after_gap))
        if name and _keep(table, number, person, context, is_label=is_label):
            rows.append(number)
    return rows


def rows_of_a_list(
    table: OrientedSheet,
    people: Mapping[int, ListedNurse],
    detailed: set[int],
    context: SheetContext,
) -> list[int]:
    """Of a typed list, in which a name may well stand alone, and blank lines mean nothing."""
    named = {number: person.name for number, person in people.items() if person.name}
    groups = {n for n, name in named.items() if n not in detailed and _is_group(name, context)}
    if 2 * sum(has_digits(named[number]) for number in groups) > len(named):
        # "Staff 1", "Staff 2" and so on are people.
        groups = {number for number in groups if not has_digits(named[number])}
    if list(named)[:3] == [0, 2, 3] and 0 not in detailed and GROUPS.is_in(named[0]):
        groups.add(0)
    rows = []
    for number, name in named.items():
        is_label = number in groups or (_is_total(name) and plain(name) not in ALSO_NAMES)
        if _keep(table, number, people[number], context, is_label=is_label):
            rows.append(number)
    return rows


def level_of_group(label: str, context: SheetContext) -> str:
    """The level in a line such as "Assistants:". Blank for "Team B"."""
    text = label.rstrip(": ")
    return next((t for t in (text, text.removesuffix("s")) if is_level(t, context.levels)), "")


def _is_group(name: str, context: SheetContext) -> bool:
    """Such as "Team B", "Assistants", "Ward 7" or "May 2027", but not "Abby Ward"."""
    if name.endswith(":") or (len(name) > 2 and level_of_group(name, context)):
        return True
    if re.search(r"\b20\d\d\b", name) and months().keys() & words_in(name):
        return True
    rest = " ".join(word for word in words_in(name) if word not in _GROUPS_THAT_ARE_NAMES)
    return GROUPS.is_in(rest) or (GROUPS.is_in(name) and has_digits(name))


def _is_total(name: str) -> bool:
    return TOTALS.is_all_of(name) or NOTES.is_all_of(name) or "total" in plain(name).split()


def _keep(
    table: OrientedSheet, number: int, person: ListedNurse, context: SheetContext, *, is_label: bool
) -> bool:
    is_known = table.row_roles.get(number) is SheetRole.NURSE or plain(person.name) in context.names
    if is_label and not is_known:
        context.skipped.append(Note(_("“%s” is not a nurse.") % shown(person.name), person.place))
    return is_known or not is_label
