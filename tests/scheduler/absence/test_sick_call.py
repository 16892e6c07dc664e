import pytest
from django.urls import reverse

from scheduler.absence.replacements import candidates
from scheduler.absence.vacancies import vacancies
from scheduler.agency.booking import add_agency_shift
from scheduler.publishing.editable import EditableRoster
from tests.scheduler.absence.conftest import drafted, published
from tests.scheduler.publishing.rosters import LEGAL, draw, follow, queries_of, release, words
from tests.wards.clock import jan
from tests.wards.notices.notices import told
from wards.models import Leave


def lists(period):
    """For the first open shift: who can take it and as what, and why the others cannot."""
    found = candidates(next(each for each in vacancies(EditableRoster.of(period)) if each.open))
    able = [(one.nurse.name, one.after) for one in found.able]
    return able, [sentence for one in found.unable for sentence in one.sentences]


@pytest.fixture
def give(post, staff):
    def tap(number, shift="1:D", cell="D"):
        return post(action="give", shift=shift, nurse=staff[number - 1].key, cell=cell)

    return tap


def test_an_absence_is_approved_leave_and_its_shifts_come_off_the_published_roster(period, call):
    release(period)

    page = words(call(1, 5, days=2))

    assert "Nurse 01 is marked absent, 5 to 6 Jan 2027. 2 shifts fell open." in page
    assert Leave.objects.values_list("status", "last_day").get() == ("approved", jan(6))
    assert published(period) == drafted(period) == ["D--DDDD-------", *LEGAL[1:]]


def test_replacements_are_ranked_by_what_they_cost_and_the_rest_say_why_not(period, staff, call):
    period.ward.policies.create(kind="requests", must=False)
    period.requests.create(nurse=staff[2], date=jan(5))
    release(period)

    page = words(call(1, 5))

    assert lists(period) == (
        [("Nurse 04", "Day"), ("Nurse 03", "Day")],
        ["Nurse 02 is needed on Night: Tue 5 Jan, Night: 0 of 1 nurse"],
    )
    assert "Nurse 04 Day on a day off From 84 to 96 h, contract 80 h. Costs no wish." in page
    assert "Nurse 03 asked for “Day off on Tue 5 Jan”" in page
    assert "Filled by agency" in page


def test_one_tap_publishes_and_tells_the_nurse_while_other_shifts_stay_open(
    period, staff, call, give
):
    release(period)
    call(1, 5, days=2, reason="Flu")

    page = words(give(3))

    assert "Nurse 03 works Day on Tue 5 Jan. It is published" in page
    assert "1 shift to fill" in page
    assert "Taken by Nurse 03" in page
    assert published(period)[2] == "-D-----DDDDDDD"
    assert told(staff[2])[0].text == "Tue 5 Jan: was Off, now Day 07:00–19:00"


def test_a_second_tap_or_a_second_call_changes_nothing(period, call, give):
    release(period)
    call(1, 5)
    give(3)

    assert "no longer needs a replacement" in words(give(4))
    assert "Nurse 01 is absent already, 5 Jan 2027" in words(call(1, 5))
    assert (period.versions.count(), Leave.objects.count()) == (3, 1)


def test_a_tap_is_checked_again_against_the_rules(period, staff, call, give):
    release(period)
    call(1, 5)
    staff[2].leave.create(first_day=jan(5), last_day=jan(5), status="approved")

    assert "Nothing was changed. Nurse 03, Tue 5 Jan: works Day (Leave)." in words(give(3))
    assert published(period)[2] == LEGAL[2]


def test_colleagues_learn_nothing_of_the_reason(period, nurse, call, signed_in):
    release(period)
    call(2, 5, reason="Flu")
    colleague = signed_in(nurse.user)

    for url in (reverse("published", args=[period.pk]), reverse("my-shifts", args=[nurse.ward_id])):
        page = colleague.get(url).text.lower()
        assert "flu" not in page
        assert "sick" not in page


def test_no_replacement_is_needed_where_enough_nurses_are_left(period, call):
    release(period, (*LEGAL[:2], "-D-----DDDDDDD", LEGAL[3]))

    page = words(call(1, 5))

    assert "No replacement is needed." in page
    assert "to fill" not in page


def test_a_double_and_a_lower_level_are_offered_where_the_ward_allows(ward, period, staff, call):
    day, night = ward.shifts.all()
    ward.doubles.create(first=day, second=night)
    senior = ward.skills.create(code="RN", name="Registered nurse", position=0)
    junior = ward.skills.create(code="NA", name="Assistant", position=1)
    ward.nurses.update(level=junior)
    ward.nurses.filter(pk__in=[staff[2].pk, staff[3].pk]).update(level=senior)
    ward.nurses.filter(pk=staff[3].pk).update(works_below_level=False)
    ward.demands.filter(day_part__key="day").update(skill=junior)
    draw(period)

    call(1, 5)

    assert lists(period) == (
        [("Nurse 03", "Day as NA"), ("Nurse 02", "Day + Night")],
        ["Nurse 04, Tue 5 Jan: cannot work as NA"],
    )


def test_breaches_that_no_replacement_touches_disqualify_nobody(ward, period, call):
    ward.paid_leave_lowers_limits = False
    ward.save()
    ward.policies.create(kind="hours_in_period", must=True, values={"hours": [168, None]})
    ward.policies.create(kind="days_in_a_row", must=True, values={"length": [None, 5]})
    release(period)

    page = words(call(1, 5))

    assert [name for name, _duty in lists(period)[0]] == ["Nurse 03", "Nurse 04"]
    assert "Nurse 01: 72 h, at least 84 h" in page


def test_an_absence_spans_two_periods_and_minds_the_rest_between_them(
    ward, period, call, post, staff
):
    ward.policies.create(kind="minimum_rest", must=True)
    release(period)
    later = follow(period)
    release(later, (LEGAL[0], LEGAL[3], LEGAL[2], LEGAL[1]))

    page = words(call(4, 17, days=2))

    assert published(later)[3] == "-NNNNNN-------"
    assert "Shifts fell open in 18 to 31 Jan 2027 too" in page
    able, reasons = lists(period)
    assert able == [("Nurse 02", "Night")]
    assert reasons[0].startswith("Nurse 01, Sun 17 to Mon 18 Jan: Night, then Day")


def test_a_night_just_given_on_the_last_day_counts_in_the_next_period(ward, period, call, give):
    ward.policies.create(kind="minimum_rest", must=True)
    release(period)
    later = follow(period)
    release(later, (LEGAL[0], LEGAL[3], LEGAL[2], LEGAL[1]))
    call(4, 17)
    give(2, "13:N", "N")

    call(1, 18)

    assert lists(later)[0] == [("Nurse 03", "Day")]


def test_a_shift_under_way_can_be_filled_and_one_that_is_over_cannot(period, call, at):
    release(period)
    at("2027-01-06T08:00Z")

    call(1, 5, days=2)

    assert [each.key for each in vacancies(EditableRoster.of(period))] == ["2:D"]
    assert lists(period)[0] == [("Nurse 03", "Day"), ("Nurse 04", "Day")]


def test_with_nothing_published_it_works_on_the_draft(period, call, give):
    draw(period)
    call(1, 5)

    assert "It is in the draft." in words(give(3))
    assert drafted(period) == ["D-DDDDD-------", LEGAL[1], "-D-----DDDDDDD", LEGAL[3]]
    assert not period.versions.exists()


def take_back(post, period):
    leave = Leave.objects.filter(sudden=True).values_list("pk", flat=True).first() or 0
    return words(post("sick-call-undo", period.ward_id, leave=leave, period=period.pk))


def test_taking_a_call_back_restores_the_roster_with_the_breaches_it_had(period, call, give, post):
    period.ward.policies.create(kind="days_in_a_row", must=True, values={"length": [None, 5]})
    release(period)
    call(1, 5, days=2)
    give(3)

    assert "Nurse 01 is no longer marked absent" in take_back(post, period)
    assert published(period) == list(LEGAL)
    assert "taken back already" in take_back(post, period)


def test_a_shift_that_cannot_be_given_back_is_named(period, staff, call, post):
    release(period)
    call(1, 5, days=2)
    staff[0].leave.create(first_day=jan(6), last_day=jan(6), status="approved")

    assert "Wed 6 Jan is not given back" in take_back(post, period)
    assert published(period)[0] == "DD-DDDD-------"


def test_agency_staff_who_keep_a_shift_from_going_back_are_named(period, head, call, post):
    period.ward.demands.update(maximum=1)
    release(period)
    call(1, 5)
    add_agency_shift(period, head, jan(5), period.ward.shifts.first())

    assert "Tue 5 Jan is not given back, as agency staff are booked" in take_back(post, period)


def test_planned_leave_is_taken_off_with_one_tap_and_can_be_deleted(period, staff, get, post):
    release(period)
    leave = staff[0].leave.create(first_day=jan(5), last_day=jan(5), status="approved")

    assert "though on leave or not on the staff: Nurse 01, Tue 5 Jan" in words(get())
    assert '<details class="card call">' in get().text
    assert "1 shift fell open." in words(post(action="take-off"))
    post("leave", period.ward_id, action="delete", leave=leave.pk)
    assert not Leave.objects.exists()
    assert "1 shift to fill" in words(get())


def test_bad_days_are_refused_with_what_was_typed_kept(period, call):
    page = call(1, 5, last_day="2027-01-02", reason="Flu")

    assert page.context["form"].errors == {"last_day": ["The last day is before the first."]}
    assert 'value="Flu"' in page.text
    assert not Leave.objects.exists()


def test_more_open_shifts_take_no_more_queries(period, call, head, signed_in):
    release(period)
    call(1, 5)
    client, url = signed_in(head), reverse("sick-call", args=[period.pk])
    few = queries_of(client, url)
    call(2, 6, days=3)

    assert queries_of(client, url) == few


def test_the_running_period_has_a_way_in_from_the_home_and_ward_pages(period, head, signed_in, at):
    release(period)
    link, pages = reverse("sick-call", args=[period.pk]), ["/", f"/wards/{period.ward_id}/"]
    assert not any(link in signed_in(head).get(page).text for page in pages)

    at("2027-01-05T06:00Z")

    assert all(link in signed_in(head).get(page).text for page in pages)
