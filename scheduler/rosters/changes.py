"""How two rosters of one period differ."""

from collections.abc import Iterable
from itertools import zip_longest
from typing import NamedTuple

from solvers.roster import DAY_OFF, Roster, parse_cell


class Change(NamedTuple):
    nurse: str
    day: int
    before: str
    after: str


def same_cell(one: str, other: str) -> bool:
    """The shifts of a double may be written in either order."""
    return one == other or set(parse_cell(one)) == set(parse_cell(other))


def differences(before: Roster, after: Roster) -> list[Change]:
    """A nurse who is in only one of the rosters counts as off in the other."""
    return [
        Change(nurse, day, old, new)
        for nurse in {**after, **before}
        for day, (old, new) in enumerate(
            zip_longest(before.get(nurse, ()), after.get(nurse, ()), fillvalue=DAY_OFF)
        )
        if old != new and not same_cell(old, new)
    ]


def changed(cells: Roster, changes: Iterable[Change]) -> dict[str, list[str]]:
    """A copy of the cells with the changes made."""
    lines = {nurse: list(line) for nurse, line in cells.items()}
    for nurse, day, _before, after in changes:
        lines[nurse][day] = after
    return lines
