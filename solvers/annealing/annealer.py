"""The `sa` method, and single chains for methods that combine it with others."""

import itertools
from concurrent.futures import ThreadPoolExecutor

from solvers.annealing.chain import Chain, ChainData, MoveMix, build_chain_data
from solvers.annealing.reporter import RosterReporter
from solvers.annealing.runner import COOLINGS, GENTLE_HEAT, REPAIR_HEAT, ChainRunner
from solvers.annealing.schedule import ChainBudget
from solvers.compiled import Compiled, compile_problem
from solvers.kernels import ANNEALING, kernels_ready
from solvers.problem import Problem
from solvers.roster import Roster
from solvers.search import Search


def solve_with_annealing(problem: Problem, search: Search) -> None:
    if not kernels_ready([ANNEALING], search.should_stop):
        return
    compiled = compile_problem(problem, search.should_stop)
    annealer = compiled and Annealer.prepare(compiled, search)
    if annealer:
        annealer.solve(search.iterations)


class Annealer:
    """Runs chains for one search and offers it their rosters. Any thread may call it.

    Each call runs a chain with random numbers of its own, and ends early if the search stops.
    """

    def __init__(self, data: ChainData, search: Search, move_mix: MoveMix) -> None:
        self._data, self._search, self._move_mix = data, search, move_mix
        self._reporter = RosterReporter(data.compiled, search)
        self._numbers = itertools.count()

    @classmethod
    def prepare(
        cls, compiled: Compiled, search: Search, move_mix: MoveMix | None = None
    ) -> "Annealer | None":
        """None if the search stops meanwhile, or if the problem is plainly infeasible."""
        if compiled.contradictory:
            search.prove_infeasible()
            return None
        data = build_chain_data(compiled, search.should_stop)
        return cls(data, search, move_mix or MoveMix()) if data else None

    def find_legal(self, seconds: float, start: Roster | None = None) -> bool:
        """Stop at the first legal roster, and say whether there was one in the time."""
        runner = self._begin(next(self._numbers), self._budget(seconds), start)
        runner.find_legal(GENTLE_HEAT if start else REPAIR_HEAT)
        self._reporter.offer_best(runner.chain)
        return runner.chain.best_cost is not None

    def improve(self, seconds: float, start: Roster | None = None, heat: float = 1.0) -> None:
        """Cool one chain once, over this time, from `start` or else from a new roster.

        A heat of 1 keeps nothing of the start, 0.5 keeps some of it, and 0.2 nearly all.
        """
        runner = self._begin(next(self._numbers), self._budget(seconds), start)
        runner.chain.reset_weights(heat)
        runner.cool(heat, COOLINGS[-1])
        runner.polish()
        self._reporter.offer_best(runner.chain)

    def solve(self, iterations: int | None = None) -> None:
        """Run a chain on each worker for the time that is left, or for so many iterations each."""
        search = self._search
        start = search.best.roster if search.best else search.start

        def run(number: int) -> ChainRunner:
            runner = self._begin(number, ChainBudget(search.remaining, iterations), start)
            runner.run(warm=bool(start))
            return runner

        with ThreadPoolExecutor(search.workers, "anneal") as pool:
            runners = list(pool.map(run, range(search.workers)))
        for runner in sorted(runners, key=lambda each: each.chain.best_cost or 0):
            self._reporter.offer_best(runner.chain)

    def _budget(self, seconds: float) -> ChainBudget:
        return ChainBudget(min(seconds, self._search.remaining))

    def _begin(self, number: int, budget: ChainBudget, start: Roster | None) -> ChainRunner:
        compiled, search = self._data.compiled, self._search
        lines = compiled.table.encode(start) if start else None
        chain = Chain(self._data, self._move_mix, (search.seed, number), lines)
        if lines is None:
            chain.construct(search.should_stop)
        # Only one chain reports, or timing would decide between rosters of equal cost.
        return ChainRunner(chain, self._reporter, budget, quiet=budget.repeatable and number > 0)
