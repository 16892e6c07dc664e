"""What a column of a list holds, judged by a sample of its values."""

import re
from collections.abc import Callable

from scheduler.sheets import codes
from scheduler.sheets.context import OrientedSheet, SheetContext
from scheduler.sheets.dates.spans import read_spans
from scheduler.sheets.dates.stamps import ORDERS, read_stamp
from scheduler.sheets.headings import ColumnKind

SAMPLE = 200


def sample_of(table: OrientedSheet, first_row: int, column: int) -> list[str]:
    rows = table.rows[first_row : first_row + 10 * SAMPLE]
    return [row[column] for row in rows if row[column]][:SAMPLE]


def mostly(values: list[str], test: Callable[[str], bool]) -> bool:
    return 2 * sum(map(test, values)) > len(values)


def is_time(text: str) -> bool:
    return bool(re.match(r"\d\d?:\d\d", text))


def is_code_column(values: list[str]) -> bool:
    return mostly(values, lambda value: codes.looks_like_code(value) and not codes.is_count(value))


def holds_dates(values: list[str], kind: ColumnKind | None, context: SheetContext) -> bool:
    if kind in (ColumnKind.DATE, ColumnKind.FROM, ColumnKind.TO):
        return 3 * sum(is_dates(value, context, bare=True) for value in values) > len(values)
    dated = kind in (None, ColumnKind.CODE, ColumnKind.LENGTH)
    return dated and mostly(values, lambda value: is_dates(value, context))


def is_dates(text: str, context: SheetContext, bare: bool = False) -> bool:
    """Without `bare`, a lone number, "7.5" or "7-19" does not count."""
    if not bare:
        stamp = read_stamp(text)
        serial = stamp and abs(stamp.year - context.period.first.year) <= 3
        if (codes.is_count(text) and not serial and "/" not in text) or is_code(text):
            return False
    return any(read_spans(text, order, context.period) for order in ORDERS)


def is_code(text: str) -> bool:
    return bool(codes.TIMES.fullmatch(text) or re.fullmatch(r"[^\W\d]{1,2} ?\d+", text))
