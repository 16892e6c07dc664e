"""The days just before a period, where its roster's file shows them too."""

import datetime
from collections.abc import Sequence

from django.utils.translation import gettext as _

from scheduler.imports import events
from scheduler.imports.cells import Worked
from scheduler.imports.report import Import
from scheduler.imports.sources import Source
from scheduler.publishing.history import carry_over, differ
from solvers.roster import DAY_OFF, parse_cell
from wards import wording
from wards.models import Carryover, Period


def wants_last_days(run: Import, source: Source) -> bool:
    if not source.days_before:
        return False
    dates = wording.date_range(source.days_before[0], source.days_before[-1])
    choices = {"take": _("Take them as the last days"), "skip": _("Leave them out")}
    return run.question_log.choose("before", _("The file also has %s") % dates, choices) == "take"


def fill_last_days(
    run: Import, period: Period, worked: Worked, dates: Sequence[datetime.date]
) -> None:
    """As if they were typed in: days that come from a published roster stay."""
    rows = {row.nurse_id: row for row in period.carryovers.all()}
    changed, overruled = [], 0
    for nurse in worked.nurses:
        row = rows.get(nurse.pk) or Carryover(period=period, nurse=nurse)
        duties = (parse_cell(worked.cell(nurse, date)) for date in dates)
        cells = ["+".join(shift for shift, _level in duty) or DAY_OFF for duty in duties]
        if row.published_days and not row.typed:
            overruled += differ(row.published_days, cells)
        elif len(row.last_days) < len(cells) or differ(row.last_days, cells):
            row.last_days = [*row.last_days[: -len(cells)], *cells]
            changed.append(row)
    if overruled:
        warning = _("The file's last days differ from the published ones, which stay in use.")
        run.report.warnings.append(warning)
    if changed:
        period.carryovers.filter(nurse__in=[row.nurse_id for row in changed]).delete()
        Carryover.objects.bulk_create(changed)
        carry_over(period)
        run.report.changes.append(events.LastDaysAdded(len(changed)))
