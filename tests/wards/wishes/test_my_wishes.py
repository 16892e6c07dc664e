import datetime

import pytest
from django.urls import reverse

from tests.wards.clock import NOW, jan
from tests.wards.wishes.conftest import (
    WEEKEND_1,
    WEEKEND_2,
    ranks_of,
    requests_of,
    week_1,
    week_2,
)


@pytest.fixture
def get(ward, nurse, signed_in):
    return lambda **query: signed_in(nurse.user).get(reverse("my-wishes", args=[ward.pk]), query)


@pytest.fixture
def post(ward, open_period, nurse, signed_in):
    url = f"{reverse('my-wishes', args=[ward.pk])}?period={open_period.pk}"
    return lambda data: signed_in(nurse.user).post(url, data, follow=True)


@pytest.fixture
def save_in_place(ward, open_period, nurse, signed_in):
    url = f"{reverse('my-wishes', args=[ward.pk])}?period={open_period.pk}"
    client = signed_in(nurse.user)
    return lambda data: client.post(url, data, headers={"Accept": "application/json"}).json()


def rank(period, nurse, first, last, value, shift=None):
    period.preferences.create(nurse=nurse, first_day=first, last_day=last, rank=value, shift=shift)


def weekend_ranks(page):
    return [line.rank for line in page.context["weekends"]]


def test_ranks_and_requests_are_saved_and_confirmed(nurse, night, post):
    page = post(
        {
            WEEKEND_1: "high",
            WEEKEND_2: "medium",
            week_2(night): "low",
            "20270105": "off",
            "20270106": f"on off{night.pk}",
        }
    )
    assert "Your wishes for 4 to 17 Jan 2027 are in." in page.text
    assert ranks_of(nurse) == {(jan(9), jan(10), None, "high"), (jan(11), jan(17), "N", "low")}
    assert requests_of(nurse) == {(jan(5), None, False), (jan(6), None, True), (jan(6), "N", False)}


def test_having_no_wishes_counts_as_an_answer(nurse, post):
    post({})
    assert nurse.answers.get().saved_by == nurse.user


def test_saving_can_lead_on_to_leave(ward, post):
    assert post({"leave": ""}).redirect_chain == [(reverse("my-leave", args=[ward.pk]), 302)]


def test_too_many_highs_are_refused_and_stay_on_the_screen(ward, nurse, day, night, post):
    ward.most_high_weekends = ward.most_high_shifts = 1
    ward.save()
    keys = [WEEKEND_1, WEEKEND_2, week_1(day), week_2(day), week_2(night)]
    page = post(dict.fromkeys(keys, "high"))
    assert page.context["errors"] == [
        "At most 1 weekend can be high, not 2.",
        "At most 1 shift a week can be high. There are more in the week from Mon 11 Jan.",
    ]
    assert weekend_ranks(page) == ["high", "high"]
    assert not nurse.answers.exists()


@pytest.mark.parametrize(
    ("asked", "named"),
    [
        ("off on", "“Day off” and “Work any shift”"),
        ("off on{D}", "“Day off” and “Work Day”"),
        ("on{D} off{D}", "“Not Day” and “Work Day”"),
        ("on{D} on{N}", "“Work Day” and “Work Night”"),
        ("on off{D} off{N}", "“Work any shift” and “Not Day” and “Not Night”"),
    ],
)
def test_contradictory_requests_are_refused_with_the_date(day, night, post, asked, named):
    page = post({"20270105": asked.format(D=day.pk, N=night.pk)})
    assert page.context["errors"] == [f"Tue 5 Jan: {named} cannot be met together."]


def test_both_shifts_of_an_allowed_double_can_be_requested(ward, nurse, day, night, post):
    ward.doubles.create(first=day, second=night)
    post({"20270105": f"on{day.pk} on{night.pk}"})
    assert requests_of(nurse) == {(jan(5), "D", True), (jan(5), "N", True)}


def test_wishes_sent_after_the_deadline_are_not_saved_but_stay_on_the_screen(nurse, post, clock):
    clock(days=7, seconds=1)
    page = post({WEEKEND_2: "high", "20270105": "off"})
    assert "The deadline has passed." in page.text
    assert weekend_ranks(page) == ["medium", "high"]
    assert 'name="20270105" value="off"' in page.text
    assert ranks_of(nurse) == requests_of(nurse) == set()


def test_after_the_deadline_the_form_is_read_only(open_period, get, clock):
    clock(days=8)
    page = get()
    assert '<fieldset class="whole" disabled>' in page.text
    assert "Save wishes" not in page.text


def test_a_period_that_was_never_opened_is_not_shown(period, get):
    assert "No period is open for wishes" in get().text
    assert get(period=period.pk).status_code == 404


def test_of_several_open_periods_the_first_unanswered_one_is_shown(ward, open_period, nurse, get):
    later = ward.periods.create(start=jan(18), days=14, wishes_deadline=open_period.wishes_deadline)
    assert get().context["period"] == open_period
    open_period.answers.create(nurse=nurse)
    assert get().context["period"] == later
    assert get(period=open_period.pk).context["periods"] == [open_period, later]


def test_what_the_nurse_cannot_work_is_neither_offered_nor_saved(nurse, day, night, get, post):
    nurse.fixed_days_off, nurse.last_day = [2], jan(15)
    nurse.save()
    nurse.restrictions.create(shift=night, last_day=jan(10))
    nurse.leave.create(first_day=jan(7), last_day=jan(7), status="approved")
    page = get()
    assert [[line.ranking.shift for line in lines] for _, lines in page.context["weeks"]] == [
        [day],
        [day, night],
    ]
    closed = [square.date.day for square in page.context["squares"] if not square.tokens]
    assert closed == [6, 7, 13, 16, 17]
    post({WEEKEND_2: "high", week_1(night): "high", "20270105": f"on{night.pk}", "20270106": "on"})
    assert ranks_of(nurse) == requests_of(nurse) == set()


def test_rows_of_an_old_calendar_or_an_archived_shift_do_no_harm(
    ward, open_period, nurse, day, night, post
):
    ward.most_high_weekends = ward.most_high_shifts = 1
    ward.save()
    rank(open_period, nurse, jan(8), jan(8), "high")
    rank(open_period, nurse, jan(4), jan(10), "high", night)
    night.archived = True
    night.save()
    post({WEEKEND_1: "high", week_1(day): "high"})
    assert ranks_of(nurse) == {(jan(9), jan(10), None, "high"), (jan(4), jan(10), "D", "high")}


def test_a_correction_made_while_the_form_was_open_is_kept(open_period, nurse, get, post):
    open_period.requests.create(nurse=nurse, date=jan(5))
    shown = get().context["shown"]
    rank(open_period, nurse, jan(16), jan(17), "low")
    post({"shown": shown, WEEKEND_1: "high", WEEKEND_2: "medium", "20270105": ""})
    assert ranks_of(nurse) == {(jan(9), jan(10), None, "high"), (jan(16), jan(17), None, "low")}
    assert requests_of(nurse) == set()


def test_the_script_saves_twice_without_a_new_page(nurse, save_in_place):
    answer = save_in_place({WEEKEND_1: "high", "20270105": "off"})
    assert answer["thanks"] == "Your wishes for 4 to 17 Jan 2027 are in."
    assert ranks_of(nurse) == {(jan(9), jan(10), None, "high")}
    save_in_place({"shown": answer["shown"], "20270105": "off"})
    assert (ranks_of(nurse), requests_of(nurse)) == (set(), {(jan(5), None, False)})


def test_the_script_is_told_why_nothing_was_saved(nurse, save_in_place, clock):
    assert save_in_place({"20270105": "off on"}) == {
        "errors": ["Tue 5 Jan: “Day off” and “Work any shift” cannot be met together."]
    }
    assert save_in_place({"nurse": "n0"})["errors"][0].startswith("Someone else is signed in now.")
    clock(days=8)
    assert save_in_place({})["errors"][0].startswith("The deadline has passed.")
    assert not nurse.answers.exists()


def test_the_script_reloads_a_form_that_was_changed_elsewhere(open_period, nurse, save_in_place):
    rank(open_period, nurse, jan(16), jan(17), "low")
    assert save_in_place({WEEKEND_1: "high"}) == {"reload": True}
    assert ranks_of(nurse) == {(jan(9), jan(10), None, "high"), (jan(16), jan(17), None, "low")}


def test_a_renamed_shift_shows_at_once_and_as_text(open_period, night, get):
    assert "<bdi>Night</bdi>" in get().text
    night.name = "<i>Late"
    night.save()
    page = get().text
    assert "<bdi>&lt;i&gt;Late</bdi>" in page
    assert "<i>" not in page
    assert "Night" not in page


def test_a_weekends_interest_is_counted_without_names(ward, open_period, nurse, get):
    _, second, third, fourth = ward.nurses.all()
    for wanting in (nurse, second):
        rank(open_period, wanting, jan(9), jan(10), "high")
    open_period.requests.create(nurse=third, date=jan(10))
    fourth.leave.create(first_day=jan(16), last_day=jan(17), status="approved")
    page = get()
    # Two must work each day, of four on the first weekend and of three on the second.
    assert [line.interest for line in page.context["weekends"]] == [(2, 2), (0, 1)]
    assert "Nurse 02" not in page.text


def test_copying_matches_weeks_in_order_and_repeats_the_last(ward, period, nurse, day, night, get):
    rank(period, nurse, jan(16), jan(17), "high")
    rank(period, nurse, jan(4), jan(10), "low", night)
    rank(period, nurse, jan(11), jan(17), "high", day)
    ward.periods.create(start=jan(18), days=21, wishes_deadline=NOW + datetime.timedelta(1))
    assert get().context["copy"] == (
        period,
        {
            "20270130-20270131-weekend": "high",
            f"20270118-20270124-{night.pk}": "low",
            f"20270125-20270131-{day.pk}": "high",
            f"20270201-20270207-{day.pk}": "high",
        },
    )
