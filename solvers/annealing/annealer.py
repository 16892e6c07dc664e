"""The `sa` method, and single chains for methods that combine it with others."""

import itertools
from concurrent.futures import ThreadPoolExecutor

from solvers.annealing.chain import Chain, Recipe, Workshop, set_up
from solvers.annealing.courier import Courier
from solvers.annealing.course import COOLINGS, GENTLE_HEAT, REPAIR_HEAT, Course
from solvers.annealing.schedule import Budget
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

    def __init__(self, workshop: Workshop, search: Search, recipe: Recipe) -> None:
        self._workshop, self._search, self._recipe = workshop, search, recipe
        self._courier = Courier(workshop.compiled, search)
        self._numbers = itertools.count()

    @classmethod
    def prepare(
        cls, compiled: Compiled, search: Search, recipe: Recipe | None = None
    ) -> "Annealer | None":
        """None if the search stops meanwhile, or if the problem is plainly infeasible."""
        if compiled.contradictory:
            search.prove_infeasible()
            return None
        workshop = set_up(compiled, search.should_stop)
        return cls(workshop, search, recipe or Recipe()) if workshop else None

    def find_legal(self, seconds: float, start: Roster | None = None) -> bool:
        """Stop at the first legal roster, and say whether there was one in the time."""
        course = self._begin(next(self._numbers), self._budget(seconds), start)
        course.find_legal(GENTLE_HEAT if start else REPAIR_HEAT)
        self._courier.hand_in(course.chain)
        return course.chain.best_cost is not None

    def improve(self, seconds: float, start: Roster | None = None, heat: float = 1.0) -> None:
        """Cool one chain once, over this time, from `start` or else from a new roster.

        A heat of 1 keeps nothing of the start, 0.5 keeps its outline, and 0.2 only polishes it.
        """
        course = self._begin(next(self._numbers), self._budget(seconds), start)
        course.chain.reset_weights(heat)
        course.cool(heat, COOLINGS[-1])
        course.polish()
        self._courier.hand_in(course.chain)

    def solve(self, iterations: int | None = None) -> None:
        """Run a chain on each worker for the time that is left, or for so many iterations each."""
        search = self._search
        start = search.best.roster if search.best else search.start

        def run(number: int) -> Course:
            course = self._begin(number, Budget(search.remaining, iterations), start)
            course.run(warm=bool(start))
            return course

        with ThreadPoolExecutor(search.workers, "anneal") as pool:
            courses = list(pool.map(run, range(search.workers)))
        for course in sorted(courses, key=lambda each: each.chain.best_cost or 0):
            self._courier.hand_in(course.chain)

    def _budget(self, seconds: float) -> Budget:
        return Budget(min(seconds, self._search.remaining))

    def _begin(self, number: int, budget: Budget, start: Roster | None) -> Course:
        compiled, search = self._workshop.compiled, self._search
        lines = compiled.table.encode(start) if start else None
        chain = Chain(self._workshop, self._recipe, (search.seed, number), lines)
        if lines is None:
            chain.construct(search.should_stop)
        # Were several chains to report, their race would decide between rosters of equal cost.
        return Course(chain, self._courier, budget, quiet=budget.repeatable and number > 0)
