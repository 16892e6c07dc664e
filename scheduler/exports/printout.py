"""A roster as it goes to print."""

import datetime
from dataclasses import dataclass
from enum import Enum, auto

from solvers.roster import Roster
from wards.snapshot import Snapshot


class Status(Enum):
    DRAFT = auto()
    PUBLISHED = auto()
    SUPERSEDED = auto()


@dataclass(frozen=True)
class Heading:
    status: Status
    number: int | None
    """Of the version; None for the draft in the grid."""
    at: datetime.datetime
    """When it was published, else kept, else printed."""


@dataclass(frozen=True)
class Printout:
    snapshot: Snapshot
    cells: Roster
    heading: Heading
