"""The best roster of a problem that may have no legal one."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from solvers.checks import MAX_NUMBER
from solvers.diagnosis.loosening import loosened_for, with_priced_breaches
from solvers.methods import solve
from solvers.open_shifts import OPEN_SHIFTS, with_open_shifts
from solvers.problem import Problem, empty_roster
from solvers.result import Progress
from solvers.roster import Roster

CLOSING_SHARE = 0.6
"""Of the time, the most that goes into closing gaps. The rest is for the problem's objectives."""
STALLED_SHARE = 0.25
"""Closing ends sooner if so much passes without a better roster."""
GAP_COST_FACTOR = 10
LEAST_SECONDS = 1.0


@dataclass(kw_only=True)
class GapSearch:
    problem: Problem
    seconds: float
    solver: str = "auto"
    seed: int = 0
    on_roster: Callable[[Roster], None] = lambda roster: None
    should_stop: Callable[[], bool] = lambda: False
    best: Roster | None = None

    def run(self, start: Roster | None = None) -> Roster | None:
        """First the fewest gaps, then the best roster that has no others.

        Two searches and not one, since no weight on gaps is sure to outweigh all other costs and
        still let the search see them.
        """
        began = time.monotonic()
        closing = partial(self._search, share=CLOSING_SHARE, stalled_share=STALLED_SHARE)
        fewest = closing(with_priced_breaches(self.problem, only_cover=True), start)
        if self.best is None:
            fewest = closing(
                with_priced_breaches(self.problem, only_cover=False), empty_roster(self.problem)
            )
        if self.best is not None:
            left = max(1 - (time.monotonic() - began) / self.seconds, 1 - CLOSING_SHARE)
            problem = loosened_for(self.problem, self.best)
            problem = problem if fewest else self._still_closing(problem)
            self._search(problem, self.best, share=left, solver=self.solver)
        return self.best

    def _still_closing(self, loosened: Problem) -> Problem:
        """With a high price on the gaps that are left, since some may yet be closed."""
        weights = {goal.id: goal.weight for goal in self.problem.objectives}
        prices = (r.weight * weights[r.objective] for r in self.problem.rules if r.objective)
        price = min(math.ceil(GAP_COST_FACTOR * max(prices, default=1)), MAX_NUMBER)
        priced = with_open_shifts(self.problem, price)
        gaps = (rule for rule in priced.rules if rule.objective == OPEN_SHIFTS)
        return replace(priced, rules=(*loosened.rules, *gaps))

    def _search(
        self,
        problem: Problem,
        start: Roster | None,
        *,
        share: float,
        stalled_share: float = math.inf,
        solver: str = "auto",
    ) -> bool:
        """Whether the roster is proved the best."""
        give_up_at = math.inf

        def note(progress: Progress) -> None:
            nonlocal give_up_at
            if progress.best and progress.best.roster is not self.best:
                self.best = progress.best.roster
                give_up_at = time.monotonic() + stalled_share * self.seconds
                self.on_roster(self.best)

        if self.should_stop():
            return False
        result = solve(
            problem,
            solver,
            time_limit=max(share * self.seconds, LEAST_SECONDS),
            seed=self.seed,
            start=start,
            on_progress=note,
            should_stop=lambda: time.monotonic() > give_up_at or self.should_stop(),
            explain=False,
        )
        return result.status == "optimal"
