import datetime

import pytest

from wards.demand import demand_lines

WEEK = [datetime.date(2027, 1, 4) + datetime.timedelta(day) for day in range(7)]


@pytest.fixture
def day(ward):
    return ward.dayparts.get(name="Day")


def set_cells(page, part, **cells):
    """`always_minimum="3"`, or `on6_minimum` for Sunday."""
    names = {name: name.removeprefix("on").replace("_", "-") for name in cells}
    return page.send("matrix", "matrix", {f"{part.pk}-0-{names[n]}": cells[n] for n in cells})


def test_dates_beat_holidays_which_beat_weekdays_which_beat_every_day(ward, day, visit):
    ward.holidays.create(date=WEEK[0], name="One")
    ward.holidays.create(date=WEEK[1], name="Two")
    page = visit("demand")
    set_cells(
        page, day, always_minimum="3", always_preferred="4", on6_minimum="2", holidays_minimum="0"
    )
    page.send("dates", "dates", first_day=WEEK[1], last_day=WEEK[2], part=day.pk, minimum="4")
    line = demand_lines(ward, WEEK)[0]
    assert line.minimum == (0, 4, 4, 3, 3, 3, 2)
    assert line.preferred == (4, 4, 4, 4, 4, 4, 4)

    set_cells(page, day, on6_minimum="")
    page.press(remove=f"{day.pk}-0:{WEEK[1]}:{WEEK[2]}")
    assert demand_lines(ward, WEEK)[0].minimum == (0, 0, 3, 3, 3, 3, 3)


def test_a_minimum_cannot_pass_a_maximum_even_one_set_meanwhile(day, visit):
    stale = visit("demand")
    set_cells(visit("demand"), day, always_maximum="2")
    assert set_cells(stale, day, always_minimum="3").errors("matrix") == {
        f"{day.pk}-0-always-maximum": ["3 is more than “at most 2”. Raise or clear that too."]
    }


def test_lines_that_contradict_each_other_or_the_staff_are_named(ward, day, levels, visit):
    page = set_cells(visit("demand"), day, on2_maximum="2")
    ward.nurses.update(works_below_level=False)
    for level, count in zip(levels, "21", strict=True):
        page.send("new_line", "line", part=day.pk, skill=level.pk, minimum=count)
    assert page["contradictions"] == [
        "Wednesday, Day: the minimums take 3 nurses, but “at most” allows 2.",
        "Every day needs 1 NA on Day; the ward has 0 who can.",
    ]


def test_demand_that_no_shift_staffs_is_named(day, visit):
    day.shifts.clear()
    assert visit("demand")["contradictions"] == ["Day needs nurses, but no shift staffs it."]


def test_the_weeks_hours_stand_against_the_contracts(ward, day, levels, visit):
    ward.demands.create(day_part=day, skill=levels[0], minimum=1, preferred=2)
    ward.nurses.filter(name="Nurse 01").update(contract_percent=50)
    ward.nurses.filter(name="Nurse 02").update(contract_hours=30)
    page = visit("demand")
    # The RN is the day's "anyone" too: 14 shifts of 12 hours, and 7 more preferred.
    assert page["balance"] == (168 * 60, 252 * 60, 130 * 60, 4)
    assert "38 hours short each week" in page.response.text


def test_a_large_matrix_is_sent_a_page_at_a_time(ward, day, visit):
    for number in range(40):
        ward.dayparts.create(name=f"Part {number}", position=2)
    page = set_cells(visit("demand"), day, always_minimum="2")
    assert page.messages == ["Set the demand. Day, Anyone, Every day: at least 2."]
    assert page["page"].paginator.num_pages == 2
