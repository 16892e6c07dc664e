import pytest
from django.urls import reverse

from scheduler.publishing.editable import EditableRoster
from scheduler.rosters.drafts import draft_of
from scheduler.rosters.findings import finding_words
from solvers.evaluation import evaluate
from tests.scheduler.absence.conftest import drafted, work
from tests.scheduler.publishing.rosters import LEGAL, draw, wish_key, words
from tests.wards.clock import jan

DAY_OFF = "Nurse 01 asked for “Day off on Tue 5 Jan”"


@pytest.fixture(autouse=True)
def wish(period, staff):
    period.ward.policies.create(kind="requests", must=False)
    period.requests.create(nurse=staff[0], date=jan(5))
    draw(period)


@pytest.fixture
def why(post, get, period):
    def ask(sentence=DAY_OFF):
        post("why", wish=wish_key(period, sentence))
        return work("why"), get("why")

    return ask


def pin(period, pins):
    draft = draft_of(period)
    draft.pins = pins
    draft.save()


def test_a_wish_is_granted_by_the_smallest_change_with_its_cost_to_others(period, staff, why, post):
    period.requests.create(nurse=staff[2], date=jan(5))
    pin(period, {staff[3].key: [1]})

    job, page = why()

    assert "2 cells change, for 2 nurses. It is proved that fewer will not do." in words(page)
    assert "Nurse 03 From 84 to 96 h, contract 80 h. Tue 5 Jan Off Day" in words(page)
    assert "What it costs Nurse 03 asked for “Day off on Tue 5 Jan”" in words(page)
    post("why", apply=job.pk)
    assert drafted(period) == ["D-DDDDD-------", LEGAL[1], "-D-----DDDDDDD", LEGAL[3]]
    assert ["".join(line) for line in period.versions.get().cells.values()] == list(LEGAL)


def test_the_rules_that_forbid_a_wish_are_named_with_their_pages(ward, period, staff, why):
    staff[2].leave.create(first_day=jan(5), last_day=jan(5), status="approved")
    pin(period, {staff[3].key: [1]})

    job, page = why()

    assert "It cannot be granted" in words(page)
    assert sorted((cause["sentence"], cause["label"]) for cause in job.answer["causes"]) == [
        ("Nurse 03, Tue 5 Jan: no work (Leave)", "Leave"),
        ("Nurse 04, Tue 5 Jan: no work (Pinned)", "Roster"),
        ("Tue 5 Jan, Day: at least 1 nurse", "Demand"),
        ("Tue 5 Jan, Night: at least 1 nurse", "Demand"),
    ]
    assert f'<a href="{reverse("leave", args=[ward.pk])}">Leave</a>' in page.text


def test_a_wish_whose_shift_has_begun_cannot_be_granted(why, at):
    at("2027-01-05T08:00Z")

    job, _page = why()

    assert job.answer["causes"] == [
        {"sentence": "Nurse 01, Tue 5 Jan: must have Day (Already begun)", "label": "", "url": ""}
    ]


def test_a_policy_is_asked_about_like_a_wish_and_old_breaches_stay(ward, period, why):
    ward.policies.create(kind="days_in_a_row", must=False, values={"length": [None, 6]})
    draw(period, (*LEGAL[:3], "-------NNNNNN-"))
    run = (
        "Nurse 01, Mon 4 to Sun 10 Jan: 7 working days in a row, at most 6 (Working days in a row)"
    )

    job, page = why(run)

    # The day off that ends the run is the one which Nurse 01 asked for too.
    assert [day for _nurse, day, *_cells in job.answer["changes"]] == [1, 1]
    assert "What the draft breaks already gets no worse." in words(page)


def test_an_answer_is_refused_once_the_draft_or_its_pins_have_changed(period, staff, why, post):
    job, _page = why()
    pin(period, {staff[0].key: [1]})

    assert "Nothing was changed. The roster or its rules" in words(post("why", apply=job.pk))
    assert drafted(period) == list(LEGAL)
    assert not period.versions.exists()


def test_a_wish_that_is_not_in_the_list_is_not_asked_about(period, post):
    assert "That wish is met by now" in words(post("why", wish="anything"))
    assert not period.jobs.exists()


def test_a_wish_is_still_found_after_a_new_name_and_other_wishes(period, staff, post, get):
    key = wish_key(period, DAY_OFF)
    period.ward.nurses.filter(pk=staff[0].pk).update(name="Nurse 01 Renamed")
    period.requests.create(nurse=staff[0], date=jan(4))

    post("why", wish=key)

    assert "Nurse 01 Renamed asked for “Day off on Tue 5 Jan”" in words(get("why"))


@pytest.fixture
def ranked(ward, period, staff, why):
    """Nurse 01, who works days in the first week, ranks one shift of that week."""

    def ask(shift, rank):
        ward.policies.create(kind="shift_wishes", must=False)
        week = {"first_day": jan(4), "last_day": jan(10)}
        shift = ward.shifts.get(code=shift)
        period.preferences.create(nurse=staff[0], shift=shift, rank=rank, **week)
        label = f"{'No ' * (rank == 'low')}{shift.name} in the week of 4 Jan"
        roster = EditableRoster.of_draft(period)
        found = evaluate(roster.snapshot.problem, roster.cells).findings
        [wish] = [each for each in found if each.rule.label == label]
        return why(finding_words(roster.layout, roster.cells, wish))

    return ask


def shift_counts(period):
    return [14 - line.count("-") for line in drafted(period)]


def test_a_ranked_shift_is_had_by_exchange_and_not_on_a_day_off(period, ranked, post):
    draw(period, ("DDDDDD--------", LEGAL[1], "------DDDDDDDD", LEGAL[3]))

    job, page = ranked("N", "high")
    post("why", apply=job.pk)

    assert "Nobody gets an extra shift. 2 cells change" in words(page)
    assert ("N" in drafted(period)[0][:7], shift_counts(period)) == (True, [6, 7, 8, 7])


def test_no_colleague_works_more_to_spare_a_nurse_a_shift_she_ranks_low(period, ranked, post):
    job, _page = ranked("D", "low")
    post("why", apply=job.pk)

    assert ("D" in drafted(period)[0][:7], shift_counts(period)) == (False, [7, 7, 7, 7])


def test_a_ranking_that_only_an_extra_shift_could_meet_is_not_granted(period, staff, ranked):
    draw(period, ("DDDDDD--------", LEGAL[1], "------DDDDDDDD", LEGAL[3]))
    pin(period, {staff[0].key: list(range(6))})

    job, page = ranked("N", "high")

    assert job.answer["changes"] == []
    assert "at most 6 shifts (No extra shift for a shift ranking)" in words(page)


def test_a_question_that_an_earlier_release_stored_can_be_asked_again(period, staff, why, post):
    job, _page = why()
    key, old_key = job.question["wish"], f"{staff[0].key}|{DAY_OFF}"
    period.jobs.update(question={**job.question, "wish": old_key})

    post("why", wish=old_key)

    again = period.jobs.get()
    assert (again.state, again.question["wish"]) == ("queued", key)
    assert again.question["sentence"] == DAY_OFF


def test_a_rule_that_is_broken_on_a_past_day_is_not_denied(period, staff, why, at):
    period.requests.create(nurse=staff[0], date=jan(7))
    draw(period, ("-DDDDDD-------", *LEGAL[1:]))
    at("2027-01-05T12:00Z")

    _job, page = why("Nurse 01 asked for “Day off on Thu 7 Jan”")

    assert "What the draft breaks already gets no worse." in words(page)
    assert "No rule is broken." not in words(page)
