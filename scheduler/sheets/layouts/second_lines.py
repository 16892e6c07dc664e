"""Rows that belong to the nurse above them, or to nobody, before the nurses are picked out."""

from collections import Counter

from scheduler.sheets import codes
from scheduler.sheets.context import SheetContext
from scheduler.sheets.dates.names import are_weekdays
from scheduler.sheets.layouts.rows import GridRow
from scheduler.sheets.non_nurse_rows import LabelledRow, ShiftRows
from scheduler.sheets.readings import SheetRole
from scheduler.sheets.words import LEAVE, NOTES, TOTALS, plain


def find_second_lines(rows: list[GridRow], context: SheetContext) -> None:
    """A line of leave or hours under a name, which is not merged over it."""
    labels = Counter(row.name for row in rows)
    pairs: list[tuple[GridRow, GridRow]] = []
    first = None
    for row in rows:
        if first and not row.role and _may_be_under(first, row, labels, context):
            pairs.append((first, row))
        elif not (row.under_name or row.role is SheetRole.SECOND_LINE):
            first = row if row.name else None
    lower = {second.number for _first, second in pairs}
    firsts = [row for row in rows if row.name and row.number not in lower]
    used = {codes.as_code(cell) for row in firsts for cell in row.filled}
    having = len({upper.number for upper, _second in pairs})
    # Under a first row without a name, each name may stand on the second line of its two.
    leads = bool(rows) and not (rows[0].has_letters and not rows[0].name)
    is_usual = leads and having > 1 and 2 * having >= sum(row.has_letters for row in firsts)
    last = max((row.number for row in firsts if row.has_letters), default=0)
    for upper, second in pairs:
        if _is_under(upper, second, is_usual, used if second.number < last else None):
            second.role, second.fills_gaps = SheetRole.SECOND_LINE, True


def _may_be_under(
    first: GridRow, row: GridRow, labels: Counter[str], context: SheetContext
) -> bool:
    if row.under_name or are_weekdays(row.cells):
        return False
    if not row.filled:
        return labels[row.name] > 1 and LEAVE.is_all_of(row.name)
    if not row.name:
        return True
    if row.name != first.name and plain(row.name) in context.names:
        return False
    if row.name == first.name and all(map(LEAVE.is_all_of, row.filled)):
        return True
    worded = any(words.is_all_of(row.name) for words in (LEAVE, NOTES, TOTALS))
    return (worded and labels[row.name] > 1) or (_has_zeros(row) and not _has_zeros(first))


def _is_under(first: GridRow, row: GridRow, is_usual: bool, used: set[str] | None) -> bool:
    """`used` has the first lines' codes, if more nurses follow."""
    marks = [
        (cell, codes.is_off(upper) or codes.is_zero(upper))
        for upper, cell in zip(first.cells, row.cells, strict=True)
        if codes.is_mark(cell)
    ]
    in_gaps = sum(is_free for _cell, is_free in marks)
    if is_usual and (not marks or 2 * in_gaps > len(marks)):
        return True
    if not marks or (row.name and not is_usual):
        return False
    if _has_zeros(row) and (row.name in ("", first.name) or LEAVE.is_in(row.name)):
        return True
    is_new = used is not None and all(codes.as_code(cell) not in used for cell, _free in marks)
    is_leave = all(LEAVE.is_all_of(cell) for cell, _free in marks)
    return in_gaps == len(marks) and (is_new or is_leave)


def _has_zeros(row: GridRow) -> bool:
    return any(map(codes.is_zero, row.filled))


def find_asides(rows: list[GridRow], context: SheetContext) -> None:
    """Rows that are like no nurse's. Among the nurses it takes a label that is no name."""
    named = {
        at: LabelledRow(row.name, row.filled, len(row.cells))
        for at, row in enumerate(rows)
        if row.name and row.filled and row.role is not SheetRole.SECOND_LINE
    }
    roster = ShiftRows(list(named.values()), context)
    nurses = [
        at
        for at, row in named.items()
        if roster.has_shifts(row) and not roster.is_aside(row, apart=False)
    ]
    if not (roster.is_found and nurses):
        return
    for at in named.keys() & range(nurses[0], nurses[-1]):
        # Among nurses, one with only a code of her own may be "student", or be called Day.
        is_phrase = len(rows[at].name.split()) > 1
        if is_phrase and not rows[at].role and roster.is_aside(named[at], apart=False):
            rows[at].role = SheetRole.SKIP
    for outwards in (range(nurses[0] - 1, -1, -1), range(nurses[-1] + 1, len(rows))):
        apart = False
        for at in outwards:
            row = rows[at]
            apart |= not row.filled and not (row.name and roster.may_be_a_name(row.name))
            if at not in named or row.role:
                continue
            bare_counts = not row.beside and roster.has_other_numbers(named[at])
            if roster.is_aside(named[at], apart or bare_counts):
                row.role = SheetRole.SKIP
