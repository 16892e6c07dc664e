"""The labels of the fields that events name. Their keys are stored, so they never change."""

from collections.abc import Iterable

from django.utils.translation import gettext_lazy as _

LABELS = {
    "name": _("Name"),
    "email": _("Email"),
    "level": _("Level"),
    "works_below_level": _("May work below their level"),
    "contract": _("Contract"),
    "unit": _("Contract counted in"),
    "seniority": _("Years of service"),
    "wage": _("Wage an hour"),
    "first_day": _("First day"),
    "last_day": _("Last day"),
    "fixed_days_off": _("Fixed days off"),
    "skills": _("Further skills"),
    "code": _("Letter"),
    "start": _("Starts"),
    "end": _("Ends"),
    "unpaid_minutes": _("Unpaid break"),
    "night": _("Counts as a night"),
    "tone": _("Colour"),
    "covers": _("Parts of the day that it staffs"),
    "own_part": _("A new part of its own"),
    "time_zone": _("Time zone"),
    "first_weekday": _("First day of the week"),
    "weekend_days": _("Weekend days"),
    "full_time_hours": _("Full-time hours a week"),
    "paid_leave_lowers_limits": _("Paid leave lowers a nurse’s limits"),
    "holiday_country": _("Country"),
    "holiday_region": _("Region"),
    "cycle": _("One roster covers"),
}


def field_words(keys: Iterable[str], others: Iterable[str] = ()) -> str:
    """Such as "name, years of service". `others` are labels that the ward chose."""
    return ", ".join(label.lower() for label in (*(str(LABELS[key]) for key in keys), *others))
