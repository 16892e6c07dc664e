import datetime

from django.urls import reverse

from wards.calendar import span_from
from wards.places import countries, regions
from wards.problems import take_snapshot


def test_a_period_can_run_from_the_21st_or_for_some_weeks(ward, visit):
    lengths = []
    for cycle in ("month:21", "weeks:6", "month:1"):
        visit("calendar").send("form", "save", cycle=cycle, full_time_hours="37,5")
        ward.refresh_from_db()
        lengths.append(span_from(ward, datetime.date(2027, 1, 21))[1])
    assert (lengths, ward.full_time_hours) == ([31, 42, 11], 37.5)


def test_countries_and_regions_go_by_name():
    assert dict(countries())["TT"] == "Trinidad and Tobago"
    assert ("SCT", "Scotland") in regions("GB")
    assert regions("Nowhere") == []


def test_the_preview_shows_a_regions_holidays_without_saving(ward, visit):
    page = visit("calendar")
    response = page.client.get(page.url, {"holiday_country": "GB", "holiday_region": "SCT"})
    ward.refresh_from_db()
    assert ("Andrew" in response.text, ward.holiday_country) == (True, "")


def test_a_region_does_not_outlive_its_country(ward, visit):
    page = visit("calendar").send("form", "save", holiday_country="GB", holiday_region="SCT")
    page.send("form", "save", holiday_country="IR")
    ward.refresh_from_db()
    assert (ward.holiday_country, ward.holiday_region) == ("IR", "")


def test_the_week_can_change_under_preferences_already_entered(ward, nurse, visit):
    start = ward.today() + datetime.timedelta(7 - ward.today().weekday())
    period = ward.periods.create(start=start, days=14)
    period.preferences.create(
        nurse=nurse, first_day=period.dates[5], last_day=period.dates[6], rank="high"
    )
    page = visit("calendar").send("form", "save", first_weekday=5, weekend_days=[4])
    assert page.messages[0].startswith("Nurses have already ranked")
    period.ward.refresh_from_db()
    assert take_snapshot(period).layout.weekends == ((4,), (11,))
    assert page.client.get(reverse("wishes", args=[period.pk])).status_code == 200


def test_the_wards_own_holiday_is_added_once_and_removed(ward, visit):
    page = visit("calendar")
    for _ in range(2):
        page.send("new_holiday", "holiday", date="2027-05-12", name="Nurses' Day")
    assert page.errors("new_holiday") == {"date": ["That day is a holiday already: Nurses' Day."]}
    holiday = ward.holidays.get()
    assert page.press(remove=holiday.pk).messages == ["Removed the holiday Nurses' Day."]
    assert page.press(remove=holiday.pk).messages[0].startswith("That had been changed")


def test_saving_goes_on_to_the_next_step_but_never_to_another_site(ward, visit):
    page = visit("calendar")
    for then, reached in (("/wards/1/staff/", "/wards/1/staff/"), ("//example.org/", page.url)):
        data = {"action": "save", "weekend_days": [5, 6], "then": then}
        assert page.client.post(page.url, data).url == reached
