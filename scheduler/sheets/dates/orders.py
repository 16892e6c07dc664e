"""Whether 03/02/2027 is in February or in March."""

import re
from collections.abc import Mapping, Sequence
from datetime import date

from django.utils.dateformat import format as format_date
from django.utils.translation import gettext as _

from scheduler.sheets.context import SheetContext, shown
from scheduler.sheets.readings import CellRef, FileKind, Note, ReaderQuestion


def spelled(day: date) -> str:
    return format_date(day, "j M Y")


def settle_order(
    dates: Mapping[str, Sequence[date]], cells: Sequence[tuple[str, CellRef]], context: SheetContext
) -> str:
    """Choose among the orders that read the cells equally well, or ask.

    `dates` gives, for each of these orders, one date for each cell.
    """
    distinct: dict[tuple[date, ...], str] = {}
    for order, days in dates.items():
        distinct.setdefault(tuple(days), order)
    orders = list(distinct.values())
    if len(orders) == 1:
        return orders[0]
    inside = {order: sum(map(context.period.holds, dates[order])) for order in orders}
    orders.sort(key=lambda order: -inside[order])
    best, second = orders[:2]
    at = next(at for at in range(len(cells)) if dates[best][at] != dates[second][at])
    text, place = cells[at]
    # Nobody writes the month first with dots.
    if "dmy" in orders and "ymd" not in orders and re.search(r"\d\. ?\d", text):
        return "dmy"
    words = {"text": shown(text), "date": spelled(dates[best][at])}
    all_inside = inside[best] == len(cells) > inside[second]
    most_inside = 2 * inside[best] > len(cells) and inside[best] > 4 * inside[second]
    # Leave is listed for the whole year, but a roster is meant to be the period's.
    fewest = 2 if context.kind is FileKind.ROSTER else 3
    if (all_inside or most_inside) and len(set(dates[best])) >= fewest:
        warning = _("“%(text)s” is read as %(date)s: that order fits the period.")
        context.warnings.append(Note(warning % words, place))
    else:
        question = str(Note(_("Which date is “%(text)s”?") % words, place))
        options = tuple((order, spelled(dates[order][at])) for order in orders)
        context.questions.append(ReaderQuestion("date_order", question, options))
    return best
