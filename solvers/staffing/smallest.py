"""The smallest team that has a legal roster.

Counting proposes teams and `auto` tries them, which is quick where a roster exists. One exact
model over all teams then finds what that missed, or proves that nothing is left.
"""

import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain, count, filterfalse, islice, zip_longest

from solvers.capacity import binding, fewest
from solvers.cpsat.builder import Interrupted
from solvers.errors import ProblemError
from solvers.methods import solve
from solvers.result import Progress
from solvers.roster import Roster
from solvers.search import default_workers
from solvers.staffing.exact import Budget, Wanted, cheapest_by_counts, cheapest_with_roster
from solvers.staffing.pool import Pool, Size, Team
from solvers.staffing.strain import larger_teams, smaller_teams

FIRST_TRY_SECONDS = 2.0
"""For one team in the first round. Each round doubles it."""
LONGEST_TRY_SECONDS = 120.0
EXACT_TRIES = 3
"""The exact model gets as long as so many teams do."""
LARGER_TEAMS = 5
"""How many a round tries before the exact model has its turn."""


@dataclass(frozen=True)
class Staffing:
    least: Size | None
    """No team is smaller. None once it is proved that no team of the pool has a roster."""
    size: Size | None = None
    roster: Roster | None = None
    """Legal, and of the smallest team found."""


def smallest_team(
    pool: Pool,
    *,
    time_limit: float,
    workers: int | None = None,
    seed: int = 0,
    on_progress: Callable[[Staffing], None] = lambda staffing: None,
    should_stop: Callable[[], bool] = lambda: False,
) -> Staffing:
    deadline = time.monotonic() + time_limit
    budget = Budget(
        FIRST_TRY_SECONDS,
        workers or default_workers(),
        seed,
        lambda: should_stop() or time.monotonic() >= deadline,
    )
    search = _Search(pool, budget, on_progress)
    with suppress(Interrupted):
        search.run()
    return search.staffing()


class _Search:
    def __init__(self, pool: Pool, budget: Budget, on_progress: Callable[[Staffing], None]) -> None:
        self._pool, self._budget, self._on_progress = pool, budget, on_progress
        counted = Size(0, fewest(binding(pool.loads)))
        self._costs = range(pool.cost_of(counted), pool.cost(pool.nurses) + 1)
        """Those at which a better team may still exist."""
        self._roster: Roster | None = None
        self._impossible: set[Team] = set()
        self._tried: set[Team] = set()

    def staffing(self) -> Staffing:
        size_of, costs = self._pool.size_of, self._costs
        if self._roster is None:
            return Staffing(size_of(costs.start) if costs else None)
        return Staffing(size_of(min(costs.start, costs.stop)), size_of(costs.stop), self._roster)

    def run(self) -> None:
        for round_ in count(1):
            if team := self._count():
                self._grow(team, LARGER_TEAMS * round_)
            self._shrink()
            self._solve_exactly()
            budget, self._tried = self._budget, set()
            self._budget = budget._replace(
                seconds=min(2 * budget.seconds, LONGEST_TRY_SECONDS), seed=budget.seed + 1
            )

    def _check_time(self) -> None:
        if not self._costs or self._budget.should_stop():
            raise Interrupted

    def _count(self) -> Team | None:
        self._check_time()
        outcome = cheapest_by_counts(
            self._pool, Wanted(self._costs, self._impossible), self._budget
        )
        self._raise_bound(outcome.bound)
        return outcome.team

    def _grow(self, team: Team, most_teams: int) -> None:
        """Grows the team, and in turns the whole staff, which soon gives a roster to show.

        That alone would not do: minimum hours can make the whole staff too large.
        """
        pool = self._pool
        whole = team | (frozenset(pool.nurses) - pool.added)
        pairs = zip_longest(larger_teams(pool, whole), larger_teams(pool, team))
        teams = filter(None, chain((team, whole), chain.from_iterable(pairs)))
        for each in islice(filterfalse(self._impossible.__contains__, teams), most_teams):
            if self._try(each):
                return

    def _shrink(self) -> None:
        while self._roster and any(
            map(self._try, smaller_teams(self._pool, frozenset(self._roster)))
        ):
            pass

    def _solve_exactly(self) -> None:
        """A team with at most `reach` added nurses needs no more than that many of each kind."""
        self._check_time()
        pool, costs = self._pool, self._costs
        reach = min(pool.size_of(costs.stop - 1).added, pool.size_of(costs.start).added + 2)
        kept = (kind[:reach] if kind[0] in pool.added else kind for kind in pool.kinds)
        beyond_reach = min(costs.stop, pool.cost_of(Size(reach + 1, 0)))
        wanted = Wanted(range(costs.start, beyond_reach), self._impossible)
        budget = self._budget._replace(seconds=EXACT_TRIES * self._budget.seconds)
        # A ward too large for the exact model still gets its range.
        with suppress(ProblemError, MemoryError):
            outcome = cheapest_with_roster(pool, frozenset[str]().union(*kept), wanted, budget)
            self._raise_bound(outcome.bound)
            if outcome.team:
                self._tried.discard(outcome.team)
                self._try(outcome.team, outcome.roster)

    def _try(self, team: Team, start: Roster | None = None) -> bool:
        """Whether the team is the new best."""
        cost = self._pool.cost(team)
        if cost not in self._costs or team in self._tried or team in self._impossible:
            return False
        if start is None:
            self._check_time()
        self._tried.add(team)
        found: list[Progress] = []
        budget = self._budget
        result = solve(
            self._pool.problem_for(team),
            time_limit=budget.seconds,
            workers=budget.workers,
            seed=budget.seed,
            start=start or self._roster,
            explain=False,
            on_progress=lambda progress: found.append(progress) if progress.best else None,
            should_stop=lambda: bool(found) or budget.should_stop(),
        )
        if result.status == "infeasible":
            self._impossible.add(team)
        if result.solutions:
            self._roster, self._costs = result.solutions[0].roster, range(self._costs.start, cost)
            self._on_progress(self.staffing())
        return bool(result.solutions)

    def _raise_bound(self, bound: int) -> None:
        if bound > self._costs.start:
            self._costs = range(bound, self._costs.stop)
            self._on_progress(self.staffing())
