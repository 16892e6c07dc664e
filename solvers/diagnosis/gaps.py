"""The best roster of a problem that may have no legal one."""

import time
from collections.abc import Callable
from dataclasses import dataclass

from solvers.diagnosis.easing import eased, empty_roster, giving_way
from solvers.methods import solve
from solvers.problem import Problem
from solvers.result import Progress
from solvers.roster import Roster

CLOSING_SHARE = 0.4
"""Of the time, what may go into closing gaps. The rest is for the problem's own objectives."""
PATIENCE_SHARE = 0.6
"""And how long to look for a roster in which nothing but cover gives way."""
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
        """First the fewest gaps, then the best roster that has just those.

        Two searches and not one, since no weight on gaps is sure to outdo all other costs without
        drowning them.
        """
        began = time.monotonic()
        self._search(
            giving_way(self.problem, only_cover=True), start, PATIENCE_SHARE, CLOSING_SHARE
        )
        if self.best is None:
            loosest = giving_way(self.problem, only_cover=False)
            self._search(loosest, empty_roster(self.problem), CLOSING_SHARE)
        if self.best is not None:
            left = 1 - (time.monotonic() - began) / self.seconds
            self._search(eased(self.problem, self.best), self.best, left, solver=self.solver)
        return self.best

    def _search(
        self,
        problem: Problem,
        start: Roster | None,
        share: float,
        share_once_found: float | None = None,
        solver: str = "auto",
    ) -> None:
        began = time.monotonic()

        def should_stop() -> bool:
            enough = share_once_found and time.monotonic() > began + share_once_found * self.seconds
            return bool(enough and self.best) or self.should_stop()

        def note(progress: Progress) -> None:
            if progress.best and progress.best.roster is not self.best:
                self.best = progress.best.roster
                self.on_roster(self.best)

        if not self.should_stop():
            solve(
                problem,
                solver,
                time_limit=max(share * self.seconds, LEAST_SECONDS),
                seed=self.seed,
                start=start,
                on_progress=note,
                should_stop=should_stop,
                explain=False,
            )
