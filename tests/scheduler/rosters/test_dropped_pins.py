"""Whatever replaces pinned cells names them first."""

import re

import pytest
from django.urls import reverse

from scheduler.generate.pins import draft_pins_at_risk
from scheduler.generate.requests import start_generating
from scheduler.models import Job, Version
from scheduler.publishing.editable import EditableRoster
from scheduler.rosters.changes import Change, changed
from scheduler.rosters.drafts import draft_of
from tests.scheduler.jobs.conftest import sent_ids  # noqa: F401
from tests.scheduler.jobs.helpers import finish_with, outcome_of, store_so_far
from tests.scheduler.publishing.rosters import draw, release, words
from tests.wards.trail import Note, said


@pytest.fixture
def pin(send, keys):
    """`pin(0, 3, 4)` pins the first nurse on two days."""
    return lambda row, *days: send(
        pins=[{"nurse": keys[row], "day": day, "pinned": True} for day in days]
    )


@pytest.fixture
def client(signed_in, head):
    return signed_in(head)


@pytest.fixture
def first_version(client, send, period, keys):
    """Its address. In it Nurse 01 works the first day, and the draft has a night after that."""
    send([keys[0], 0, "-", "D"])
    client.post(reverse("versions", args=[period.pk]))
    send([keys[0], 1, "-", "N"])
    return reverse("version", args=[period.pk, 1])


def digest(page):
    return re.search(r'name="pins" value="(\w*)"', page.text)[1]


def test_restore_names_the_pins_before_and_after(client, first_version, pin, period, keys):
    pin(0, 0, 1)

    listed, page = client.get(reverse("versions", args=[period.pk])), client.get(first_version)
    done = client.post(first_version, {"pins": digest(page)}, follow=True)

    assert "Restoring it would drop pins: Nurse 01, Tue 5 Jan" in words(listed)
    assert "would drop 1 pin: Nurse 01, Tue 5 Jan: N becomes off" in words(page)
    assert "Dropped 1 pin: Nurse 01, Tue 5 Jan." in words(done)
    assert draft_of(period).pins == {keys[0]: [0]}


def test_restore_stops_at_a_pin_set_since_the_page_was_shown(
    client, first_version, pin, period, keys
):
    shown = digest(client.get(first_version))
    pin(0, 1)

    page = client.post(first_version, {"pins": shown}, follow=True)

    assert "Nothing was restored" in words(page)
    assert "Nurse 01, Tue 5 Jan: N becomes off" in words(page)
    assert (draft_of(period).cells[keys[0]][1], draft_of(period).pins) == ("N", {keys[0]: [1]})


def test_a_nurse_who_joined_since_loses_only_her_pinned_shifts(
    client, first_version, send, ward, period
):
    new = ward.nurses.create(name="Nurse 05").key
    send([new, 0, "-", "D"], pins=[{"nurse": new, "day": day, "pinned": True} for day in (0, 1)])

    page = client.get(first_version)
    client.post(first_version, {"pins": digest(page)})

    assert "would drop 1 pin: Nurse 05, Mon 4 Jan: D becomes off" in words(page)
    assert draft_of(period).pins == {new: [1]}


def test_generate_asks_about_a_pin_on_leave(client, send, pin, period, nurse, keys):
    nurse.leave.create(first_day=period.start, last_day=period.start, status="approved")
    send([keys[0], 0, "-", "D"], [keys[0], 5, "-", "D"])
    pin(0, 0, 5)
    url, htmx = reverse("generate", args=[period.pk]), {"HX-Request": "true"}

    asked = client.post(url, {"time_limit": "7.5"}, headers=htmx)

    assert "Generate would drop it: Nurse 01, Mon 4 Jan: Day Generate all" in words(asked)
    assert 'name="time_limit" value="7.5"' in asked.text
    assert not Job.objects.exists()
    client.post(url, {"pins": digest(asked)}, headers=htmx)
    assert Job.objects.get().state == "queued"


def test_both_pins_that_break_a_rest_rule_are_at_risk(send, pin, ward, period, keys):
    ward.policies.create(kind="day_off_after_night")
    send([keys[0], 0, "-", "N"], [keys[0], 1, "-", "D"], [keys[0], 5, "-", "D"])
    pin(0, 0, 1, 5)

    assert [pin.day for pin in draft_pins_at_risk(period)] == [0, 1]


def test_a_pin_is_at_no_risk_where_demand_gives_way_first(send, pin, ward, period, keys):
    for nurse in ward.nurses.all()[1:]:
        nurse.leave.create(first_day=period.start, last_day=period.start, status="approved")
    send([keys[0], 0, "-", "D"])
    pin(0, 0)

    assert draft_pins_at_risk(period) == []


def test_a_result_that_drops_an_unforeseen_pin_waits_as_a_version(client, pin, period, head, keys):
    draw(period)
    pin(0, 0)
    before = draft_of(period).cells
    start_generating(period, head)
    store_so_far(verdict=Job.State.NOT_FOUND)

    cells = changed(before, [Change(keys[0], 0, "D", "-")])
    finish_with(Job.objects.get(), cells, Job.State.STOPPED)

    assert (draft_of(period).cells, draft_of(period).pins) == (before, {keys[0]: [0]})
    assert "edited meanwhile" not in outcome_of(Job.objects.get())
    strip = words(client.get(reverse("job-panel", args=[period.pk])))
    assert "Restoring version 1 would drop 1 pin: Nurse 01, Mon 4 Jan: D becomes off" in strip


def test_an_amendment_drops_its_pin_and_leaves_an_edit(send, pin, period, head, keys):
    release(period)
    pin(0, 0, 2)
    send([keys[0], 1, "D", "N"])
    changes = [Change(keys[0], day, "D", "-") for day in (0, 1)]

    roster = EditableRoster.of(period)
    warnings = roster.draft_warnings(changes)
    roster.amend(changes, head, Note("Sick call"), origin=Version.Origin.REPAIRED)

    assert warnings == [
        "Nurse 01, Mon 4 Jan is pinned as “Day”. This change drops the pin.",
        "Nurse 01, Tue 5 Jan keeps its unpublished edit, “Night”, in the draft. "
        "Publishing the draft would undo this change there.",
    ]
    assert draft_of(period).cells[keys[0]][:3] == ["-", "N", "D"]
    assert draft_of(period).pins == {keys[0]: [2]}
    assert list(map(said, period.audit.all())).count("Dropped 1 pin: Nurse 01, Mon 4 Jan.") == 1
