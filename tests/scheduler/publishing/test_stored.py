"""What the audit trail and a publication keep of a change to the roster."""

from importlib import import_module

from django.apps import apps
from django.urls import reverse

from scheduler.models import Publication
from scheduler.privacy.export import personal_data_text
from scheduler.publishing.editable import EditableRoster
from scheduler.rosters.changes import Change
from scheduler.rosters.edits import PinChange
from tests.scheduler.publishing.rosters import SWAPPED_EARLY, release
from tests.wards.trail import Note, said


def test_the_trail_names_every_edited_cell_and_pin(ward, period, head, signed_in):
    keys = [nurse.key for nurse in ward.nurses.all()]
    changes = [Change(key, day, "-", "D") for key in keys for day in range(14)]
    pins = [PinChange(keys[0], 0, True), PinChange(keys[3], 13, True)]
    EditableRoster.of_draft(period).edit_all(head, changes, pins)
    EditableRoster.of_draft(period).edit_all(head, [Change(keys[0], 0, "D", "N")])

    small, large = map(said, period.audit.all())
    assert small == (
        "Edited the draft: Nurse 01, Mon 4 Jan: D to N; unpinned 1 cell (Nurse 01, Mon 4 Jan)"
    )
    assert large.count(": off to D") == 56
    assert [line.count(": off to D") for line in large.splitlines()] == [14] * 4
    assert large.endswith(
        "Nurse 04, Sun 17 Jan: off to D; pinned 2 cells (Nurse 01, Mon 4 Jan; Nurse 04, Sun 17 Jan)"
    )
    page = signed_in(head).get(reverse("audit", args=[ward.pk])).text
    assert (page.count("Show in full"), large in page) == (1, True)


def test_a_nurses_export_has_only_their_own_cells_of_an_edit(ward, period, head):
    version, (own, other, *_rest) = release(period).version, ward.nurses.all()
    changes = [Change(own.key, 0, "D", "N"), Change(other.key, 0, "N", "D")]
    pins = [PinChange(nurse.key, 0, True) for nurse in (own, other)]
    EditableRoster.of_draft(period).edit_all(head, changes, pins)
    EditableRoster.change_draft(period, lambda roster: roster.prepare_to_replace(version, head))

    text = personal_data_text(own)
    assert "Nurse 01, Mon 4 Jan: D to N; pinned 1 cell (Nurse 01, Mon 4 Jan)" in text
    assert "Dropped 1 pin: Nurse 01, Mon 4 Jan." in text
    assert other.name not in text


def test_the_trail_names_every_pin_that_a_version_drops(ward, period, head):
    version, key = release(period).version, ward.nurses.first().key
    changes = [Change(key, day, "D", "N") for day in range(7)]
    pins = [PinChange(key, day, True) for day in range(7)]
    EditableRoster.of_draft(period).edit_all(head, changes, pins)

    EditableRoster.change_draft(period, lambda roster: roster.prepare_to_replace(version, head))

    entry = said(period.audit.first())
    assert entry.startswith("Dropped 7 pins: Nurse 01, Mon 4 Jan; ")
    assert entry.endswith("; Nurse 01, Sat 9 Jan; Nurse 01, Sun 10 Jan.")


def test_a_rule_that_cover_breaks_has_a_cause_which_later_changes_keep(ward, period, head):
    release(period)
    _first, second, third, _fourth = ward.nurses.all()
    third.restrictions.create(shift=ward.shifts.get(key="N"))
    changes = [Change(second.key, 0, "N", "-"), Change(third.key, 0, "-", "N")]

    EditableRoster.of(period).apply(changes, head, Note("Cover"))
    EditableRoster.of(period).amend([], head, Note("Later"), origin="agency")

    stored = Publication.objects.order_by("pk").values_list("override_reason", "cause")
    assert list(stored) == [("", ""), ("", "absence"), ("", "absence")]
    assert list(map(said, period.audit.all()))[:2] == [
        "Published version 3: Later",
        "Published version 2: Cover. It breaks a hard rule: Follows from an absence",
    ]


def test_an_earlier_release_s_own_reasons_become_causes(period):
    own, typed = release(period), release(period, SWAPPED_EARLY)
    Publication.objects.filter(pk=own.pk).update(override_reason="Imported as it was worked")
    Publication.objects.filter(pk=typed.pk).update(override_reason="Short of staff")

    import_module("scheduler.migrations.0010_publication_cause").find_causes(apps, None)

    assert [(p.cause, p.override_reason, p.reason) for p in Publication.objects.order_by("pk")] == [
        ("imported", "", "Imported as it was worked"),
        ("", "Short of staff", "Short of staff"),
    ]
