"""What changes hands in a swap."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from scheduler.publishing.duties import DatedShift
from scheduler.rosters.changes import Change
from solvers.roster import parse_cell
from wards.snapshot import NurseInfo


class Piece(NamedTuple):
    """A shift of one day, or both shifts of a double."""

    day: int
    shifts: tuple[str, ...]

    @property
    def code(self) -> str:
        return "+".join(self.shifts)


def pieces_of(day: int, cell: str) -> list[Piece]:
    """The whole day's work, and then each half of a double."""
    shifts = tuple(shift for shift, _level in parse_cell(cell))
    halves = [Piece(day, (shift,)) for shift in shifts] if len(shifts) > 1 else []
    return [Piece(day, shifts), *halves] if shifts else []


def code_of(colleague: str, back: Piece | None) -> str:
    """Tells a proposal from the others for the same offer."""
    return f"{colleague}/{back.day}/{back.code}" if back else colleague


@dataclass(frozen=True)
class SwapProposal:
    colleague: NurseInfo
    back: Piece | None
    """What the offerer gets in return."""
    changes: tuple[Change, ...]
    gives: Sequence[DatedShift]
    """As the colleague would work them."""
    takes: Sequence[DatedShift]

    @property
    def code(self) -> str:
        return code_of(self.colleague.key, self.back)

    @property
    def starts(self) -> datetime.datetime:
        return min(dated_shift.starts for dated_shift in (*self.gives, *self.takes))

    @property
    def times(self) -> dict[str, list[int]]:
        shifts = (dated_shift.shift for dated_shift in (*self.gives, *self.takes))
        return {shift.key: [shift.start, shift.end] for shift in shifts}

    @property
    def minutes(self) -> int:
        """The paid time that passes to the colleague."""
        return _paid(self.gives) - _paid(self.takes)

    @property
    def stored_changes(self) -> list[list[object]]:
        return [list(change) for change in self.changes]


def _paid(dated_shifts: Sequence[DatedShift]) -> int:
    return sum(dated_shift.shift.paid_minutes for dated_shift in dated_shifts)
