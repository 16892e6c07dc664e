import pytest

from scheduler.models import Version
from scheduler.publishing import publish
from scheduler.publishing.editable import EditableRoster
from scheduler.rosters.changes import differences
from scheduler.rosters.drafts import draft_of
from scheduler.rosters.versions import current_publication
from tests.wards.trail import Note, said
from wards.refusal import Refusal


@pytest.fixture
def cells(ward, period, head):
    """Published: Nurse 01 works every day and Nurse 02 every night."""
    lines = [*(shift.key for shift in ward.shifts.all()), "-", "-"]
    draft = draft_of(period)
    draft.cells = {nurse.key: [lines[at]] * 14 for at, nurse in enumerate(ward.nurses.all())}
    draft.save()
    publish(period, head, revision=0)
    return draft.cells


def amend(period, cells, what, origin, reason=""):
    roster = EditableRoster.of(period)
    return roster.amend(
        differences(roster.cells, cells), None, Note(what), origin=origin, reason=reason
    )


def hand_over(period, cells):
    """Nurse 03 takes the first two days from Nurse 01."""
    first, _, third, _ = cells.values()
    first[:2], third[:2] = third[:2], first[:2]
    return amend(period, cells, "Swap", Version.Origin.SWAPPED)


def test_an_amendment_neither_publishes_nor_overwrites_the_drafts_edits(ward, period, cells):
    day, night = (shift.key for shift in ward.shifts.all())
    third = list(cells)[2]
    draft = draft_of(period)
    draft.cells[third][1] = night
    draft.save()

    hand_over(period, cells)

    assert current_publication(period).version.cells == cells
    assert draft_of(period).cells[third][:3] == [day, night, "-"]


def test_an_amendment_of_a_version_that_has_been_replaced_is_refused(period, cells):
    read_before = EditableRoster.of(period)
    hand_over(period, cells)

    with pytest.raises(Refusal, match="has changed meanwhile"):
        read_before.amend([], None, Note("Swap"), origin=Version.Origin.SWAPPED)
    assert period.versions.count() == 2


def on_leave(period, place):
    nurse = period.ward.nurses.all()[place]
    nurse.leave.create(first_day=period.start, last_day=period.start, status="approved")


def test_a_rule_that_was_broken_before_needs_no_reason(period, cells):
    on_leave(period, 1)
    assert hand_over(period, cells).reason == "Broken before this change"


def test_a_rule_that_the_amendment_breaks_needs_a_reason(period, cells):
    on_leave(period, 2)
    with pytest.raises(Refusal, match="1 hard rule is broken"):
        hand_over(period, cells)

    origin = Version.Origin.SWAPPED
    amend(period, cells, "Swap", origin, reason="Agreed")
    assert said(period.audit.first()) == "Published version 2: Swap. It breaks a hard rule: Agreed"


def test_a_shift_moved_between_days_of_leave_needs_a_reason(period, cells):
    line = list(cells.values())[2]
    line[0] = next(iter(cells.values()))[0]
    amend(period, cells, "Extra", Version.Origin.SWAPPED)
    first, second = period.dates[:2]
    period.ward.nurses.all()[2].leave.create(first_day=first, last_day=second, status="approved")
    line[:2] = "-", line[0]

    with pytest.raises(Refusal, match="1 hard rule is broken"):
        amend(period, cells, "Moved", Version.Origin.SWAPPED)


def test_leaving_a_shift_open_needs_no_reason(period, cells):
    next(iter(cells.values()))[0] = "-"
    origin = Version.Origin.REPAIRED
    publication = amend(period, cells, "Ill", origin)
    assert (publication.version.broken_rules, publication.reason) == (1, "")
