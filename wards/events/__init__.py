"""Events: what happened, stored as facts and worded when shown.

A feature declares its events in its own `events.py`, and its notices in `notices.py`.
"""

from wards.events.base import AccountId, AnyEvent, Event, Key, NurseId, Several, Text
from wards.events.names import Names

__all__ = ["AccountId", "AnyEvent", "Event", "Key", "Names", "NurseId", "Several", "Text"]
