"""The exact method: the whole problem, or a neighbourhood of a roster, as one CP-SAT model."""

from collections.abc import Mapping, Sequence
from contextlib import suppress

from solvers.cpsat.builder import Interrupted
from solvers.cpsat.constraints import add_rules
from solvers.cpsat.hints import set_hint
from solvers.cpsat.model import RosterModel
from solvers.cpsat.objective import minimise_cost
from solvers.cpsat.runner import Outcome, run
from solvers.cpsat.size import check_model_fits
from solvers.cpsat.tuning import tuned_solver
from solvers.problem import Problem
from solvers.roster import Place
from solvers.search import Search

HINT_SHARE = 0.2
"""The most of the remaining time that may go into working out a roster's helper variables."""


def solve_with_cpsat(problem: Problem, search: Search) -> None:
    check_model_fits(problem)
    if solve_around(problem, search, {}, search.remaining) == "infeasible":
        search.prove_infeasible()


def solve_around(
    problem: Problem, search: Search, fixed: Mapping[Place, str], seconds: float
) -> Outcome:
    """Offer the search the best rosters that keep the fixed cells; the outcome is about those."""
    until = search.elapsed + seconds

    def should_stop() -> bool:
        return search.should_stop() or search.elapsed >= until

    def offer(values: Sequence[int]) -> None:
        search.offer(model.read(values))

    def raise_bound(scaled: float) -> None:
        if not fixed:
            search.raise_bound(scale.bound(scaled))

    with suppress(Interrupted):
        model = RosterModel(problem, fixed, should_stop)
        add_rules(model)
        scale = minimise_cost(model)
        _add_hint(model, search, (until - search.elapsed) * HINT_SHARE)
        if not should_stop():
            left = max(0.0, min(until - search.elapsed, search.remaining))
            solver = tuned_solver(workers=search.workers, seed=search.seed, seconds=left)
            return run(solver, model.builder.model, should_stop, offer, raise_bound)
    return "stopped"


def _add_hint(model: RosterModel, search: Search, seconds: float) -> None:
    best, sat_model = search.best, model.builder.model
    if roster := best.roster if best else search.start:
        set_hint(sat_model, model.values_for(roster))
    if best and seconds > 0:
        # CP-SAT starts from a hint at once only if it gives every variable, not just the cells.
        solver = tuned_solver(workers=1, seed=search.seed, seconds=seconds)
        solver.parameters.fix_variables_to_their_hinted_value = True
        solutions: list[Sequence[int]] = []
        run(solver, sat_model, search.should_stop, solutions.append)
        if solutions:
            set_hint(sat_model, dict(enumerate(solutions[-1])))
