"""A ward's week, periods and holidays."""

import datetime

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from wards.calendar import holidays_between, years_lacking_holidays
from wards.models import Preference, Ward
from wards.places import holiday_warning
from wards.setup import events
from wards.setup.forms.calendar import CalendarForm, HolidayForm
from wards.setup.views.editing import chosen, done, editor, save_any, sent, ward_to_edit

_PREVIEW = datetime.timedelta(365)


@editor
def calendar(request: HttpRequest, ward_id: int) -> HttpResponse:
    ward = ward_to_edit(request, ward_id)
    if "holiday_country" in request.GET and request.method == "GET":
        return render(request, "setup/holidays.html", _preview(CalendarForm(ward, request.GET)))
    if holiday := chosen(request, "remove", ward.holidays.all()):
        holiday.delete()
        return done(request, ward, [events.HolidayRemoved(holiday.name)])
    form = CalendarForm(ward, sent(request, "save"))
    new_holiday = HolidayForm(ward, sent(request, "holiday"))
    if (changes := save_any(form, new_holiday)) is not None:
        if {"first_weekday", "weekend_days"} & set(form.edited):
            _warn_of_rankings(request, ward)
        return done(request, ward, changes)
    context = {"ward": ward, "new_holiday": new_holiday, "own": ward.holidays.all()}
    return render(request, "setup/calendar.html", context | _preview(form))


def _preview(form: CalendarForm) -> dict[str, object]:
    today, ward = form.ward.today(), form.previewed()
    coming = holidays_between(ward, today, today + _PREVIEW)
    latest = form.ward.periods.last()
    lacking = years_lacking_holidays(
        ward, today, max(today + _PREVIEW, latest.end if latest else today)
    )
    warnings = [holiday_warning(ward.holiday_country, *each) for each in lacking.items()]
    return {"form": form, "coming": coming.items(), "lacking": warnings}


def _warn_of_rankings(request: HttpRequest, ward: Ward) -> None:
    if Preference.objects.filter(period__ward=ward, last_day__gte=ward.today()).exists():
        text = _("Nurses have already ranked weeks and weekends as they were. Check their wishes.")
        messages.warning(request, text)
