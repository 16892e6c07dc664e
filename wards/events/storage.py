"""Reading the events in rows. A row that cannot be read never breaks a page."""

import logging
from collections.abc import Callable, Iterable
from typing import NamedTuple, TypeVar

from django.utils.translation import gettext as _

from wards.events.base import Event, Visitor, dump, load
from wards.events.names import Names
from wards.models.records import EventRow

Value = TypeVar("Value")

logger = logging.getLogger(__name__)


class Contents(NamedTuple):
    nurses: set[int]
    accounts: set[int]
    texts: set[str]


def event_of(row: EventRow, visitor: Visitor | None = None) -> Event | None:
    """None for a row of prose, and for one of an unknown kind or form."""
    if not row.kind:
        return None
    try:
        return load(row.kind, row.data, visitor)
    except ValueError:
        logger.warning("%s %s (%s) cannot be read", type(row).__name__, row.pk, row.kind)
        return None


def contents_of(events: Iterable[Event | None]) -> Contents:
    """The people in the events, and the text that users typed."""
    found = Contents(set(), set(), set())
    visitor = Visitor(
        nurse=_adding_to(found.nurses),
        account=_adding_to(found.accounts),
        text=_adding_to(found.texts),
    )
    for event in filter(None, events):
        load(**dump(event), visitor=visitor)
    return found


def _adding_to(found: set[Value]) -> Callable[[Value], Value]:
    def add(value: Value) -> Value:
        found.add(value)
        return value

    return add


def names_in(events: Iterable[Event | None]) -> Names:
    found = contents_of(events)
    return Names(found.nurses, found.accounts)


def in_words(event: Event) -> str:
    """For one event, as in a message. Many share their `names_in`."""
    return event.words(names_in([event]))


def safely(words: Callable[[Names], str] | None, names: Names) -> str:
    """What a stored event's method says, unless it holds a key that is no longer known."""
    try:
        if words:
            return words(names)
    except (LookupError, ValueError):
        logger.exception("An event cannot be worded")
    return _("This version of Wardroster cannot show this entry")
