"""Rosters, and the cells they are written in: `-`, `M`, `M+A` or `M:RN+A:NP`."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple, TypeAlias

DAY_OFF = "-"


class Assignment(NamedTuple):
    shift: str
    skill: str | None = None


Duty: TypeAlias = tuple[Assignment, ...]
"""All that one nurse works on one day; empty on a day off."""

Roster: TypeAlias = Mapping[str, Sequence[str]]
"""For each nurse's id, one cell per day of the horizon."""


class Place(NamedTuple):
    """The position of a cell. Days of the history are negative."""

    nurse: str
    day: int


@lru_cache(maxsize=4096)
def parse_cell(cell: str) -> Duty:
    if cell == DAY_OFF:
        return ()
    parts = (part.partition(":") for part in cell.split("+"))
    return tuple(Assignment(shift, skill or None) for shift, _, skill in parts)


def format_cell(duty: Duty) -> str:
    return "+".join(f"{shift}:{skill}" if skill else shift for shift, skill in duty) or DAY_OFF
