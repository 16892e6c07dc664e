import datetime

import pytest

from tests.wards.policies.lines import january
from wards import calendar
from wards.models import Ward

date = datetime.date


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ({}, (date(2027, 2, 1), 28)),
        ({"cycle_first_day": 21}, (january(21), 31)),
        ({"cycle_first_day": 4}, (date(2027, 2, 4), 28)),
        ({"cycle_first_day": 31}, (january(31), 28)),
        ({"cycle": "weeks", "cycle_weeks": 5}, (january(11), 35)),
        ({"cycle": "weeks", "first_weekday": 5}, (january(9), 28)),
    ],
)
def test_a_first_period_starts_after_today(db, monkeypatch, settings, expected):
    monkeypatch.setattr(Ward, "today", lambda ward: january(4))
    assert calendar.next_span(Ward.objects.create(**settings)) == expected


def test_the_next_period_follows_the_last_and_ends_with_the_month(period):
    assert calendar.next_span(period.ward) == (january(18), 14)


def test_weeks_and_weekends_are_clipped_to_the_period(ward):
    ward.first_weekday, ward.weekend_days = 6, [5, 6]
    period = ward.periods.create(start=january(3), days=14)
    assert calendar.weekdays(ward) == [6, 0, 1, 2, 3, 4, 5]
    assert calendar.weeks(period) == [(january(3), january(9)), (january(10), january(16))]
    assert calendar.weekends(period) == [
        (january(3), january(3)),
        (january(9), january(10)),
        (january(16), january(16)),
    ]


@pytest.mark.parametrize("region", ["ENG", "no such region"])
def test_holidays_are_the_countrys_and_the_wards_own(ward, region):
    ward.holiday_country, ward.holiday_region = "GB", region
    ward.holidays.create(date=january(6), name="Ward day")
    found = calendar.holidays_between(ward, date(2026, 12, 30), january(31))
    assert found == {january(1): "New Year's Day", january(6): "Ward day"}


@pytest.mark.parametrize(
    ("country", "lacking"), [("", {}), ("GB", {}), ("LK", {2090: 0}), ("NP", {2090: 6})]
)
def test_a_year_beyond_the_packages_tables_is_known_to_lack_holidays(country, lacking):
    ward = Ward(holiday_country=country)
    assert calendar.years_lacking_holidays(ward, date(2026, 1, 1), date(2026, 12, 31)) == {}
    assert calendar.years_lacking_holidays(ward, date(2090, 1, 1), date(2090, 1, 31)) == lacking


@pytest.mark.parametrize("language", ["th", "de_DE.UTF-8", "C"])
def test_holiday_names_do_not_follow_the_servers_language(ward, monkeypatch, language):
    for variable in ("LANGUAGE", "LC_ALL", "LANG"):
        monkeypatch.setenv(variable, language)
    calendar._public_holidays.cache_clear()
    for ward.holiday_country in ("DE", "GB"):
        found = calendar.holidays_between(ward, january(1), january(1))
        assert found == {january(1): "New Year's Day"}
