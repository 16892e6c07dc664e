"""Which nurse a team would miss least, or gain most by, judged by the counts."""

from collections.abc import Iterator

from solvers.staffing.pool import Pool, Team

_STEEPNESS = 8
"""Makes the tightest counts outweigh the many that have room to spare."""


def larger_teams(pool: Pool, team: Team) -> Iterator[Team]:
    """With 1, 3, 7… more nurses: first of the staff, and then, anew from 1, of those added."""
    for candidates in (set(pool.nurses) - pool.added, pool.added):
        step = 1
        while not team >= candidates:
            for _ in range(min(step, len(candidates - team))):
                strains = _strains(pool, team, candidates - team, 1)
                team |= {min(strains, key=lambda nurse: (strains[nurse], pool.price(nurse)))}
            yield team
            step *= 2


def smaller_teams(pool: Pool, team: Team) -> list[Team]:
    """Without one nurse, for each price the one least missed, where the counts still hold."""
    tight = [(load, load.supply(team) - load.need) for load in pool.loads]
    spare = frozenset(n for n in team if all(load.most.get(n, 0) <= room for load, room in tight))
    strains = _strains(pool, team, spare, -1)
    least_missed: dict[int, str] = {}
    for nurse in sorted(strains, key=lambda n: (n not in pool.added, strains[n])):
        least_missed.setdefault(pool.price(nurse), nurse)
    return [team - {nurse} for nurse in least_missed.values() if len(team) > 1]


def _strains(pool: Pool, team: Team, nurses: set[str] | Team, sign: int) -> dict[str, float]:
    """The team's strain with, or for a sign of -1 without, each of these nurses."""
    supplies = [(load, load.supply(team)) for load in pool.loads]
    return {
        nurse: sum(
            (load.need / max(1, supply + sign * load.most.get(nurse, 0))) ** _STEEPNESS
            for load, supply in supplies
        )
        for nurse in pool.nurses
        if nurse in nurses
    }
