import pytest

from wards.models import Shift
from wards.setup.needs import lines_of


def add(visit, **changes):
    values = {"name": "Twilight", "code": "T", "start": "6.30pm", "end": "2", **changes}
    return visit("shift-new").send("form", "save", values)


def test_a_new_shift_crosses_midnight_and_staffs_a_part_of_its_own(ward, visit):
    page = add(visit, unpaid_minutes="30")
    assert page.messages == [
        "Nobody is needed on Twilight yet. Say how many under Demand.",
        "Added Twilight (18:30 to 02:00, 7 paid hours).",
    ]
    assert [part.name for part in ward.shifts.get(code="T").covers.all()] == ["Twilight"]
    assert page["shifts"][1][1] == [(1110, 330), (0, 120)]


def test_a_start_at_the_end_of_the_day_survives_another_change(ward, visit):
    add(visit, start="24:00", end="8")
    visit("shift", ward.shifts.last().pk).send("form", "save", name="Late night")
    shift = ward.shifts.last()
    assert (shift.start, shift.minutes, shift.covers.get().name) == (1440, 480, "Late night")


@pytest.mark.parametrize(
    ("field", "typed", "error"),
    [
        ("code", "n", "Night has that letter already."),
        ("code", "-", "Use only letters and digits."),
        ("code", "D+N", "Use only letters and digits."),
        ("start", "7.5", "Write a time such as 7, 7:30, 0730 or 7pm."),
        ("unpaid_minutes", "450", "The break must be shorter than the shift."),
    ],
)
def test_a_bad_shift_is_refused(visit, field, typed, error):
    assert add(visit, **{field: typed}).errors("form") == {field: [error]}


def test_a_likely_slip_in_the_times_is_pointed_out(visit):
    warning = "Twilight lasts 20 hours. For 3 in the afternoon, write 15 or 3pm."
    assert add(visit, start="7", end="3").messages[0] == warning


def test_the_sixty_fourth_shift_is_the_last(ward, visit):
    Shift.objects.bulk_create(
        Shift(ward=ward, key=f"s{n}", code=f"s{n}", name=f"s{n}", start=0, minutes=60)
        for n in range(62)
    )
    page = add(visit)
    assert page.errors("form") == {"__all__": ["A ward has at most 64 shifts. Archive one first."]}


def test_a_double_may_overlap_by_a_handover_and_no_more(ward, visit):
    add(visit)
    day, twilight, night = ward.shifts.all()
    page = visit("shifts")
    for first, second in ((twilight, day), (day, twilight), (night, twilight)):
        page.send("double", "double", first=first.pk, second=second.pk)
    assert page.errors("double") == {
        "__all__": ["Night and Twilight overlap by 420 minutes. A handover is up to 60."]
    }
    assert [str(double) for double in ward.doubles.all()] == ["Day + Twilight"]
    assert visit("shift", day.pk).send("form", "save", end="20").errors("form") == {
        "__all__": [
            "Day and Twilight overlap by 90 minutes. A handover is up to 60. "
            "Remove that double first."
        ]
    }


def test_an_archived_shift_takes_its_demand_along_and_brings_it_back(ward, visit):
    day, night = ward.shifts.all()
    ward.doubles.create(first=day, second=night)
    visit("shift", night.pk).press(action="archive")
    assert ([str(line) for line in lines_of(ward)], ward.doubles.count()) == (["Day, Anyone"], 0)
    assert visit("shift", day.pk).press(action="archive").messages == [
        "A ward needs a shift. Add another before you archive this one."
    ]
    visit("shifts").press(restore=night.pk)
    assert [line.need(0).minimum for line in lines_of(ward)] == [1, 1]


def test_a_part_of_the_day_is_renamed_and_archived(ward, visit):
    day, night = ward.dayparts.all()
    page = visit("shifts").send("parts", "parts", {f"part{day.pk}": "Daytime"})
    page.press(archive_part=night.pk)
    assert list(ward.dayparts.values_list("key", "name", "archived")) == [
        ("day", "Daytime", False),
        ("night", "Night", True),
    ]


def test_a_new_shift_and_its_part_take_their_place_in_the_day(ward, visit):
    for name, start in (("Twilight", "14"), ("Small hours", "23"), ("Early", "5")):
        visit("shift-new").send("form", "save", name=name, code=name[0], start=start, end="2")
    in_order = ["Early", "Day", "Twilight", "Night", "Small hours"]
    assert [shift.name for shift in ward.shifts.all()] == in_order
    assert [part.name for part in ward.dayparts.all()] == in_order
