"""Takes one chain through repair, coolings and a last cool run, within its budget."""

from solvers.annealing.chain import Chain
from solvers.annealing.reporter import RosterReporter
from solvers.annealing.schedule import ChainBudget

FIRST_REPAIR_SWEEPS = 200
REPAIR_HEAT = 0.5
GENTLE_HEAT = 0.2
"""For repairing a given roster without losing what is good in it."""
REPAIR_SHARE = 0.3
"""The most that finding a first legal roster may take before the cooling begins regardless."""
COOLINGS = (0.02, 0.12, 0.97)
"""Where each cooling ends. The short ones give a good roster to whoever stops the search early."""
WARM_HEATS = (0.4, 0.7, 1.0)
"""The heats of those coolings after a given start, which full heat would wipe out at once."""
FEWEST_SWEEPS = 1000
"""A shorter cooling gains little, and leaves the weights too high for the next."""
POLISH_HEAT = 0.15


class ChainRunner:
    def __init__(
        self, chain: Chain, reporter: RosterReporter, budget: ChainBudget, quiet: bool = False
    ) -> None:
        """A `quiet` runner offers nothing to the search."""
        self.chain = chain
        self._reporter, self._budget, self._quiet = reporter, budget, quiet

    def find_legal(self, heat: float, until: float = 1.0) -> None:
        """Repair in ever longer attempts. Each resets the weights, which in time all rise."""
        length = FIRST_REPAIR_SWEEPS * self.chain.sweep
        left = length
        self.chain.reset_weights(heat)
        self.chain.repair(heat, 0)
        while self.chain.best_cost is None and self._may_continue(until):
            if left <= 0:
                heat = REPAIR_HEAT
                self.chain.reset_weights(heat)
                left = length = 2 * length
            iterations = self._budget.slice(until)
            self.chain.repair(heat, iterations)
            self._budget.spend(iterations)
            left -= iterations
        self._report()

    def run(self, warm: bool) -> None:
        self.find_legal(GENTLE_HEAT if warm else REPAIR_HEAT, REPAIR_SHARE)
        self.chain.reset_weights(1.0)
        began = self._budget.spent
        for end, heat in zip(COOLINGS, WARM_HEATS, strict=True):
            until = began + (1 - began) * end
            sweeps = self._budget.iterations(until - self._budget.spent) / self.chain.sweep
            if warm:
                self.chain.reset_weights(heat)
            if warm or sweeps >= FEWEST_SWEEPS or end == COOLINGS[-1]:
                self.cool(heat if warm else 1.0, until)
        self.polish()

    def cool(self, heat: float, until: float) -> None:
        """Cool from this heat to 0 by the time that the share `until` of the budget is spent."""
        share = until - self._budget.spent
        if not self._may_continue(until):
            return
        self.chain.begin_cooling(heat, self._budget.iterations(share))
        while self._may_continue(until):
            iterations = self._budget.slice(share)
            self.chain.anneal(heat * max(0.0, until - self._budget.spent) / share, iterations)
            self._budget.spend(iterations)
            self._report()

    def polish(self) -> None:
        """Spend the rest on the best roster, or on a last try to find a legal one."""
        if self.chain.best_cost is None:
            self.find_legal(GENTLE_HEAT)
        if self._may_continue(1.0):
            self.chain.return_to_best()
            self.cool(POLISH_HEAT, 1.0)

    def _report(self) -> None:
        if not self._quiet and self._reporter.due:
            self._reporter.offer_best(self.chain)

    def _may_continue(self, until: float) -> bool:
        self._budget.reserve = self._reporter.reserve
        return self._budget.spent < until and not self._reporter.search.should_stop()
