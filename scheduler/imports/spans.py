"""Which days an upload is read for, and the period that they are."""

import datetime
from calendar import monthrange

from django.core.exceptions import ValidationError

from scheduler.imports import events
from scheduler.imports.report import Import
from scheduler.models.imports import Upload
from scheduler.overview.periods import MOST_YEARS_AWAY, PeriodForm, start_period
from scheduler.publishing.history import LAST_DAYS
from scheduler.sheets.readings import OtherPeriod
from wards.calendar import ONE_DAY, WEEK, Span, dates_between, span_from
from wards.models import Period, Ward
from wards.refusal import Refusal


def first_span(ward: Ward, period: Period | None, purpose: str) -> Span:
    if period is None:
        return ward.today(), ward.today()
    return _span_before(period) if purpose == Upload.Purpose.PAST else (period.start, period.end)


def _span_before(period: Period) -> Span:
    ward, last = period.ward, period.start - ONE_DAY
    earlier = ward.periods.filter(start__lt=period.start).last()
    if earlier and earlier.end == last:
        return earlier.start, last
    if ward.cycle == Ward.Cycle.WEEKS:
        first = period.start - ward.cycle_weeks * WEEK * ONE_DAY
    else:
        month = period.start.replace(day=1) - ONE_DAY
        first = month.replace(day=min(period.start.day, monthrange(month.year, month.month)[1]))
    return max(first, earlier.end + ONE_DAY) if earlier else first, last


def span_offered(upload: Upload, other: OtherPeriod | None) -> Span | None:
    """The ward's period that shares most days with the file, or else one that could be started."""
    if not (other and other.first_day and other.last_day):
        return None
    first, last = other.first_day, other.last_day
    if abs(first.year - upload.ward.today().year) > MOST_YEARS_AWAY:
        return None
    shared = {
        (period.start, period.end): min(period.end, last) - max(period.start, first)
        for period in upload.ward.periods.filter(start__lte=last)
        if period.end >= first
    }
    span = max(shared, key=shared.__getitem__, default=_usual_span(upload.ward, first, last))
    sensible = PeriodForm(upload.ward, {"first_day": span[0], "last_day": span[1]}).is_valid()
    return span if sensible and span != (upload.first_day, upload.last_day) else None


def _usual_span(ward: Ward, first: datetime.date, last: datetime.date) -> Span:
    """A file often shows a few days around its period, such as the end of the month before."""
    for start in dates_between(first, first + LAST_DAYS * ONE_DAY):
        if ward.cycle == Ward.Cycle.WEEKS:
            is_usual = start.weekday() == ward.first_weekday
        else:
            is_usual = start.day == ward.cycle_first_day
        end = start + (span_from(ward, start)[1] - 1) * ONE_DAY
        if is_usual and 0 <= (last - end).days < WEEK:
            return start, end
    return first, last


def period_of(run: Import) -> Period:
    """Starts it if the ward has none for these days."""
    upload = run.upload
    if found := run.ward.periods.filter(start=upload.first_day, days=upload.days).first():
        return found
    try:
        period = start_period(run.ward, run.user, upload.first_day, upload.last_day)
    except ValidationError as error:
        raise Refusal(" ".join(error.messages)) from None
    run.report.changes.append(events.PeriodAdded(period.start, period.end))
    return period
