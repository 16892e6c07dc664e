"""A roster as CSV: a row a nurse, a column a day, and nothing else."""

import csv
import io

from django.utils.translation import gettext as _

from scheduler.exports.notation import written_lines
from scheduler.exports.printout import Printout

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def render_csv(printout: Printout) -> bytes:
    layout, text = printout.snapshot.layout, io.StringIO()
    rows = csv.writer(text)
    rows.writerow([_("Nurse"), *(layout.date(day).isoformat() for day in range(layout.days))])
    rows.writerows(map(_guarded, [name, *cells]) for _nurse, name, cells in written_lines(printout))
    # Without the byte-order mark Excel reads UTF-8 as the computer's own code page.
    return text.getvalue().encode("utf-8-sig")


def _guarded(cell: str) -> str:
    """Prefix "'" so that "=1+1" is not run. An import strips one, so "'=1" gets another."""
    return f"'{cell}" if cell.lstrip("'").startswith(_FORMULA_STARTS) else cell
