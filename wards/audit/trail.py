"""Writing and reading the audit trail."""

from collections.abc import Iterable

from wards.events import Event
from wards.events.base import dump
from wards.events.storage import event_of, names_in, safely
from wards.models import AuditEntry, Period, User, Ward
from wards.wording import date_range


def record(about: Ward | Period | None, user: User | None, event: Event) -> None:
    """Note a change. Its words leave out the author: "Added Nurse 04"."""
    if isinstance(about, Period):
        AuditEntry.objects.create(ward_id=about.ward_id, period=about, user=user, **dump(event))
    else:
        AuditEntry.objects.create(ward=about, user=user, **dump(event))


def sentences(entries: Iterable[AuditEntry], only_about: int | None = None) -> list[str]:
    """What each entry says, with people under their present names. `only_about` is a nurse's id."""
    events = [(entry, event_of(entry)) for entry in entries]
    if only_about:
        events = [(entry, event and event.part_about(only_about)) for entry, event in events]
    names = names_in(event for _entry, event in events)
    return [
        _with_period(
            safely(event.words if event else None, names) if entry.kind else entry.text, entry
        )
        for entry, event in events
    ]


def _with_period(sentence: str, entry: AuditEntry) -> str:
    """A period that is still there is shown beside the sentence."""
    start, end = entry.deleted_period_start, entry.deleted_period_end
    return f"{sentence} ({date_range(start, end)})" if start and end else sentence
