"""When a sick call begins, and how it is shortened, taken back or deleted."""

from random import Random

import pytest

from scheduler.agency.booking import add_agency_shift
from scheduler.models import LostShift
from scheduler.rosters.versions import current_publication
from tests.scheduler.absence.conftest import drafted, published, work
from tests.scheduler.publishing.rosters import LEGAL, draw, follow, release, words
from tests.wards.clock import jan
from tests.wards.notices.notices import told
from wards.models import Leave


@pytest.fixture
def end(post, period):
    def send(action="take-back", leave=None, **data):
        pk = (leave or Leave.objects.filter(sudden=True).first()).pk
        data |= {"action": action, "leave": pk, "period": period.pk}
        return words(post("sick-call-undo", period.ward_id, **data))

    return send


@pytest.fixture
def repair(post):
    def ask_and_apply():
        post("repair")
        return words(post("repair", apply=work("repair").pk))

    return ask_and_apply


@pytest.fixture
def give(post, staff):
    return lambda day: post(action="give", shift=f"{day}:D", nurse=staff[2].key, cell="D")


def spans():
    return list(Leave.objects.values_list("first_day", "last_day"))


@pytest.mark.parametrize(
    ("now", "number", "first", "line"),
    [
        ("2027-01-05T06:00Z", 1, 5, "D-DDDDD-------"),
        ("2027-01-05T12:00Z", 1, 5, "D-DDDDD-------"),
        ("2027-01-05T20:00Z", 1, 6, "DD-DDDD-------"),
        ("2027-01-06T02:30Z", 1, 6, "DD-DDDD-------"),
        ("2027-01-06T02:30Z", 2, 5, "N-NNNNN-------"),
        ("2027-01-06T07:00Z", 2, 6, "NN-NNNN-------"),
        ("2027-01-06T20:00Z", 3, 6, LEGAL[2]),
    ],
)
def test_by_default_a_call_begins_with_the_first_shift_that_is_not_over(
    period, staff, get, post, at, now, number, first, line
):
    release(period)
    at(now)
    offered = get().context["form"]["first_day"].value() or ""

    post(action="mark", nurse=staff[number - 1].pk, first_day=offered, days=1)

    assert (spans(), published(period)[number - 1]) == ([(jan(first), jan(first))], line)


def test_the_running_night_may_belong_to_the_period_before(period, staff, post, at):
    release(period)
    later = follow(period)
    release(later)
    at("2027-01-18T02:30Z")
    assert "Nurse 04 (now: Night)" in words(post(pk=later.pk))

    page = post(pk=later.pk, action="mark", nurse=staff[3].pk, days=1)

    assert published(period)[3] == "-------NNNNNN-"
    assert "1 shift to fill" in words(page)


def test_a_shift_that_finished_today_comes_off_only_if_it_is_said_to_be_missed(period, call, at):
    release(period)
    at("2027-01-05T20:00Z")

    assert "would take off a shift that is over: Tue 5 Jan, Day." in words(call(1, 5))
    assert published(period) == list(LEGAL)
    call(1, 5, missed="on")
    assert published(period)[0] == "D-DDDDD-------"


def test_a_sick_call_and_its_cover_name_whom_to_ring(period, nurse, call, give, repair):
    release(period)

    assert "Nurse 01 will see a notice on next opening" in words(call(1, 5, days=2))
    assert "It is published. Not told: Nurse 03 (no account or email)." in words(give(1))
    period.ward.nurses.get(name="Nurse 03").restrictions.create(
        shift=period.ward.shifts.first(), first_day=jan(6), last_day=jan(6)
    )
    assert "It is published. Not told: Nurse 04 (no account or email)." in repair()


def test_a_replacement_who_has_asked_for_leave_is_marked(period, staff, call):
    release(period)
    staff[2].leave.create(first_day=jan(5), last_day=jan(5))

    assert (
        "contract 80 h. Nurse 03 has asked for leave (5 Jan 2027), and would work on Tue 5 Jan."
    ) in words(call(1, 5))


def test_shortening_returns_the_later_shifts_and_releases_their_cover(
    period, staff, call, give, end
):
    release(period)
    call(1, 5, days=3)
    give(1)
    give(3)

    page = end("shorten", back_on="2027-01-06")

    assert "Nurse 01 stays marked absent for 5 Jan 2027 only. They have 2 shifts back." in page
    assert "The cover is undone: Nurse 03, Thu 7 Jan: was Day, now Off." in page
    assert published(period) == ["D-DDDDD-------", LEGAL[1], "-D-----DDDDDDD", LEGAL[3]]
    assert [each.text for each in told(staff[0])].count(
        "You are expected back from Wed 6 Jan."
    ) == 1
    end()
    assert (published(period), spans()) == (list(LEGAL), [])


@pytest.mark.parametrize("day", ["", "x", "2027-01-05", "2027-01-08", "0001-01-01", "9999-12-31"])
def test_a_day_outside_the_absence_shortens_nothing(period, call, end, day):
    release(period)
    call(1, 5, days=3)

    assert "Nothing was changed" in end("shorten", back_on=day)
    assert (spans(), LostShift.objects.count()) == ([(jan(5), jan(7))], 3)


def test_shortening_twice_keeps_the_breaches_that_the_roster_had(period, call, end):
    period.ward.policies.create(kind="days_in_a_row", must=True, values={"length": [None, 5]})
    release(period)
    call(1, 5, days=3)

    end("shorten", back_on="2027-01-07")
    end()

    assert published(period) == list(LEGAL)


def test_days_off_that_are_no_longer_absent_are_not_shown_as_leave(period, call, end):
    release(period)
    call(1, 10, days=3)

    end("shorten", back_on="2027-01-11")

    marks = current_publication(period).version.snapshot.layout.marks
    assert [mark.day for mark in marks if mark.kind == "leave"] == [6]


@pytest.mark.parametrize(
    ("now", "kept", "line"),
    [
        ("2027-01-05T07:05Z", [], LEGAL[0]),
        ("2027-01-05T19:00Z", [(jan(5), jan(5))], "D-DDDDD-------"),
        ("2027-01-07T06:00Z", [(jan(5), jan(6))], "D--DDDD-------"),
        ("2027-01-07T18:00Z", [(jan(5), jan(7))], "D---DDD-------"),
        ("2027-01-12T12:00Z", [(jan(5), jan(9))], "D-----D-------"),
    ],
)
def test_taking_back_leaves_the_days_that_were_missed(period, call, end, at, now, kept, line):
    release(period)
    call(1, 5, days=5)
    at(now)

    end()

    assert (spans(), published(period)[0]) == (kept, line)


def test_deleting_a_mistake_returns_past_shifts_and_names_who_worked_them(
    period, call, give, end, at
):
    release(period)
    call(1, 5, days=2)
    give(1)
    at("2027-01-08T12:00Z")

    page = end("delete")

    assert (spans(), published(period)[0]) == ([], LEGAL[0])
    assert "This cover stays, as it has begun" in page
    assert "Nurse 03, Tue 5 Jan: was Off, now Day." in page


@pytest.mark.parametrize(("make", "read"), [(release, published), (draw, drafted)])
def test_taking_back_undoes_the_repair(period, call, repair, end, make, read):
    period.ward.demands.update(maximum=1)
    make(period)
    call(1, 5, days=2)
    repair()

    assert "The cover is undone" in end()
    assert read(period) == list(LEGAL)


def test_a_repair_stays_where_another_absence_needs_it(period, call, repair, end):
    release(period)
    call(1, 5)
    call(2, 5, days=2)
    repair()

    page = end()

    assert published(period)[0] == LEGAL[0]
    assert sorted(line[1] for line in published(period)[2:]) == ["-", "N"]
    assert "to fill" not in page


def test_a_repair_of_which_nothing_is_stored_is_named(period, staff, call, repair, end):
    release(period)
    staff[2].leave.create(first_day=jan(5), last_day=jan(5), status="approved")
    call(1, 5)
    repair()
    LostShift.objects.update(repairs=[])

    page = end()

    assert "Tue 5 Jan, Day was covered meanwhile, and that cover stays" in page
    assert "Also on it: Nurse 04." in page


def test_agency_staff_who_stay_booked_are_named(period, head, call, end):
    release(period)
    call(1, 5)
    add_agency_shift(period, head, jan(5), period.ward.shifts.first(), agency="Acme")

    assert "Agency staff are still booked for Tue 5 Jan, Day (Acme)." in end()
    assert published(period) == list(LEGAL)


def test_days_that_two_calls_hold_come_back_with_the_second(period, call, end):
    release(period)
    call(1, 5, days=2)
    call(1, 6, days=2)

    end()
    assert published(period)[0] == "DD--DDD-------"
    end()
    assert published(period) == list(LEGAL)


def test_a_call_is_shortened_across_two_periods(period, call, end):
    release(period)
    later = follow(period)
    release(later, (LEGAL[2], LEGAL[1], LEGAL[0], LEGAL[3]))
    call(3, 16, days=5)

    end("shorten", back_on="2027-01-17")

    assert (published(period)[2], published(later)[2]) == ("-------DDDDD-D", LEGAL[0])


@pytest.mark.parametrize("seed", range(4))
def test_a_call_that_is_covered_and_ended_in_any_steps_leaves_the_roster_as_it_was(
    period, call, give, repair, end, seed
):
    random = Random(seed)
    period.ward.demands.update(maximum=1)
    release(period)
    first, days = random.randint(4, 7), random.choice([3, 5])
    call(1, first, days=days)
    give(first - 4 + random.randrange(3))
    repair()

    back_on = first + random.randint(1, days - 1)
    end("shorten", back_on=jan(back_on))
    missed = range(first - 4, back_on - 4)
    assert published(period)[0] == "".join("-" if d in missed else LEGAL[0][d] for d in range(14))
    assert [day.count("D") for day in zip(*published(period), strict=True)] == [1] * 14
    end()
    assert published(period) == list(LEGAL)


@pytest.mark.parametrize(
    ("called", "now", "kept"),
    [
        ("2027-01-05T17:00Z", "2027-01-05T19:30Z", []),
        ("2027-01-05T17:00Z", "2027-01-06T02:30Z", [(jan(5), jan(5))]),
        ("2027-01-06T02:20Z", "2027-01-06T02:30Z", []),
        ("2027-01-05T22:00Z", "2027-01-06T06:50Z", [(jan(5), jan(5))]),
    ],
)
def test_a_running_night_stays_absent_once_an_hour_of_it_is_missed(
    period, call, end, at, called, now, kept
):
    release(period)
    at(called)
    call(2, 5, days=3)
    at(now)

    end()

    assert (spans(), published(period)[1]) == (kept, "N-NNNNN-------" if kept else LEGAL[1])
