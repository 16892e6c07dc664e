"""Writing and reading the audit trail."""

from collections.abc import Iterable

from wards.events import Event
from wards.events.base import dump
from wards.events.storage import event_of, names_in, safely
from wards.models import AuditEntry, Period, User, Ward


def record(about: Ward | Period | None, user: User | None, event: Event | str) -> None:
    """Note a change. Its words leave out the author: "Added Nurse 04"."""
    what = dump(event) if isinstance(event, Event) else {"text": event}
    if isinstance(about, Period):
        AuditEntry.objects.create(ward_id=about.ward_id, period=about, user=user, **what)
    else:
        AuditEntry.objects.create(ward=about, user=user, **what)


def sentences(entries: Iterable[AuditEntry]) -> list[str]:
    """What each entry says, with people under their present names."""
    events = [(entry, event_of(entry)) for entry in entries]
    names = names_in(event for _entry, event in events)
    return [
        safely(event.words if event else None, names) if entry.kind else entry.text
        for entry, event in events
    ]
