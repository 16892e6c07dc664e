"""Writing an audit entry with any words, and reading what the trail shows."""

from wards.audit.trail import sentences
from wards.events import Event, Text


class Note(Event, kind="test.note"):
    text: Text
    sentence = "%(text)s"


def said(entry):
    return sentences([entry])[0]


def turn_into_prose(entries):
    """As a release without events wrote them."""
    for entry in entries:
        entries.filter(pk=entry.pk).update(kind="", data={}, text=said(entry))
