"""How two rosters of one period differ."""

from itertools import zip_longest
from typing import NamedTuple

from solvers.roster import DAY_OFF, Roster, parse_cell


class Change(NamedTuple):
    nurse: str
    day: int
    before: str
    after: str


def differences(before: Roster, after: Roster) -> list[Change]:
    """A nurse who is in only one of the rosters counts as off in the other."""
    return [
        Change(nurse, day, old, new)
        for nurse in {**after, **before}
        for day, (old, new) in enumerate(
            zip_longest(before.get(nurse, ()), after.get(nurse, ()), fillvalue=DAY_OFF)
        )
        if old != new and set(parse_cell(old)) != set(parse_cell(new))
    ]
