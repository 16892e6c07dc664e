import pytest

from scheduler.rosters.drafts import draft_of
from tests.scheduler.absence.conftest import drafted, published, work
from tests.scheduler.publishing.rosters import LEGAL, draw, follow, release, words
from tests.wards.clock import jan


@pytest.fixture
def repair(post, get):
    def ask():
        post("repair")
        return work("repair"), words(get("repair"))

    return ask


def away(nurse, day):
    nurse.leave.create(first_day=jan(day), last_day=jan(day), status="approved")


def test_a_repair_is_previewed_and_published_once(period, staff, call, repair, post):
    release(period)
    call(1, 5, days=2)
    away(staff[2], 6)

    job, page = repair()

    assert "2 cells change, for 1 nurse. It is proved that fewer will not do." in page
    assert "Nurse 04 From 84 to 108 h, contract 80 h. Tue 5 Jan Off Day Wed 6 Jan Off Day" in page
    assert published(period)[3] == LEGAL[3]
    assert "The repair changed 2 cells. It is published" in words(post("repair", apply=job.pk))
    assert published(period)[3] == "-DD----NNNNNNN"
    assert "has been dealt with" in words(post("repair", apply=job.pk))


def test_without_a_legal_repair_the_best_one_leaves_a_shift_open(period, staff, call, repair):
    release(period)
    call(1, 5, days=2)
    away(staff[2], 6)
    away(staff[3], 6)

    job, page = repair()

    assert "No repair can fix everything" in page
    assert "What stays open or broken Wed 6 Jan, Day: 0 of 1 nurse" in page
    assert [day for _nurse, day, *_cells in job.answer["changes"]] == [1]


def test_shifts_that_have_begun_are_not_repaired(period, call, repair, at):
    release(period)
    at("2027-01-06T07:00Z")
    call(1, 5, days=3)
    call(2, 6)

    job, _page = repair()

    assert sorted((day, to) for _nurse, day, _was, to in job.answer["changes"]) == [
        (2, "N"),
        (3, "D"),
    ]


def test_a_repair_is_refused_once_the_rules_have_changed(period, staff, call, repair, post):
    release(period)
    call(1, 5)
    job, _page = repair()
    away(staff[3], 5)

    assert "The roster or its rules have changed" in words(post("repair", apply=job.pk))
    assert period.versions.count() == 2


def test_a_repair_is_refused_once_its_shift_has_begun(period, call, repair, post, at):
    release(period)
    call(1, 5)
    job, _page = repair()
    at("2027-01-05T07:00Z")

    assert "One of these shifts has begun" in words(post("repair", apply=job.pk))
    assert period.versions.count() == 2


def test_a_repair_minds_the_first_day_of_the_next_period(ward, period, staff, call, repair):
    ward.policies.create(kind="minimum_rest", must=True)
    ward.policies.create(kind="requests", must=False)
    period.requests.create(nurse=staff[1], date=jan(17))
    release(period)
    release(follow(period))
    call(4, 17)

    job, page = repair()

    assert job.answer["changes"] == [[staff[1].key, 13, "-", "N"]]
    assert "What it costs Nurse 02 asked for “Day off on Sun 17 Jan”" in page


def test_a_draft_is_repaired_around_its_pins(period, staff, repair, post):
    draw(period)
    away(staff[0], 5)
    draft = draft_of(period)
    draft.pins = {staff[2].key: [1]}
    draft.save()

    post("repair", apply=repair()[0].pk)

    assert drafted(period) == ["D-DDDDD-------", *LEGAL[1:3], "-D-----NNNNNNN"]


def test_a_legal_roster_and_an_empty_one_have_nothing_to_repair(period, repair, post):
    assert "There is no roster to repair yet" in words(post("repair"))
    release(period)
    assert "There is nothing to repair" in repair()[1]


def test_a_roster_that_stays_broken_on_a_past_day_is_not_called_legal(period, call, repair, at):
    release(period, ("-DDDDDD-------", *LEGAL[1:]))
    at("2027-01-05T12:00Z")
    call(1, 7)

    _job, page = repair()

    assert "This repair fixes all that is still to come" in page
    assert "legal again" not in page
