"""An estimate of the payoff table, for a problem of which CP-SAT proves nothing in time.

There CP-SAT's rosters are so far from the front that each new one beats all the earlier ones, and
the grid has nothing to span. `auto` comes close in a fraction of the time.
"""

from dataclasses import replace

from solvers.auto import solve_automatically
from solvers.checks import check_problem
from solvers.errors import ProblemError
from solvers.memory import check_arrays_fit
from solvers.problem import Problem
from solvers.result import Progress, Solution
from solvers.search import Search
from solvers.tradeoffs.front import FrontSearch

SHARE = 0.6
"""Of the time that is left."""
EMPHASES = (30, 4)
"""How many times more an objective weighs: first for the front's ends, then for its flanks."""


def estimate_payoff_table(problem: Problem, search: FrontSearch) -> bool:
    """Offer the search every roster that `auto` meets. False if the problem is beyond `auto`."""
    sums = [_favouring(problem, goal.id, n) for n in EMPHASES for goal in problem.objectives]
    until = search.elapsed + SHARE * search.remaining
    for left, weighted in zip(range(len(sums) + 1, 0, -1), [problem, *sums], strict=True):
        if search.should_stop() or not search.front:
            break
        try:
            _improve(weighted, search, max(0.0, until - search.elapsed) / left)
        except ProblemError:
            return False
    return True


def _favouring(problem: Problem, favoured: str, times: int) -> Problem:
    """An objective that weighs nothing in the cost still counts on the front."""
    goals = (
        replace(goal, weight=(goal.weight or 1) * times) if goal.id == favoured else goal
        for goal in problem.objectives
    )
    return replace(problem, objectives=tuple(goals))


def _improve(weighted: Problem, search: FrontSearch, seconds: float) -> None:
    def cost(solution: Solution) -> float:
        values = solution.objectives
        return sum(goal.signed_weight * values[goal.id] for goal in weighted.objectives)

    def offer(progress: Progress) -> None:
        if progress.best:
            search.offer(progress.best.roster)

    check_problem(weighted)
    check_arrays_fit(weighted)
    weighted_search = Search(
        weighted,
        time_limit=seconds,
        workers=search.workers,
        seed=search.seed,
        start=min(search.front, key=cost).roster,
        on_progress=offer,
        should_stop=search.should_stop,
    )
    if not weighted_search.should_stop():
        solve_automatically(weighted, weighted_search)
