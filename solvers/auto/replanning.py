"""Plan one subproblem anew with CP-SAT."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from ortools.sat.python import cp_model

from solvers.cpsat.builder import Interrupted, Linear, constant
from solvers.cpsat.constraints import add_rules
from solvers.cpsat.hints import set_hint
from solvers.cpsat.model import RosterModel
from solvers.cpsat.objective import minimise_cost
from solvers.cpsat.runner import run
from solvers.cpsat.tuning import tuned_solver
from solvers.roster import Roster
from solvers.rules import MeasuredRule, Spread
from solvers.slices.subproblems import Subproblem


class Replanned(NamedTuple):
    proved: bool = False
    """Whether the subproblem has no better roster."""
    saving: float = 0.0
    cells: Roster | None = None


class _SubproblemModel(RosterModel):
    def __init__(self, subproblem: Subproblem, should_stop: Callable[[], bool]) -> None:
        super().__init__(subproblem.problem, subproblem.fixed, should_stop)
        self._subproblem = subproblem

    def measure(self, nurse: str, rule: MeasuredRule) -> Linear:
        if not isinstance(rule, Spread):
            return super().measure(nurse, rule)
        counted, inside = self._subproblem.spreads[rule, nurse]
        if nurse not in self._subproblem.area.nurses:
            return constant(counted)
        return super().measure(nurse, inside).plus(counted)


def replan(
    subproblem: Subproblem, seconds: float, seed: int, should_stop: Callable[[], bool]
) -> Replanned:
    try:
        model = _SubproblemModel(subproblem, should_stop)
        add_rules(model)
        scale = minimise_cost(model)
        cells = model.values_for(subproblem.roster)
    except Interrupted:
        return Replanned()
    sat_model = model.builder.model
    # With the cells held, the solver works out the other variables and so the present cost.
    holder = _solver(seed, seconds)
    holder.parameters.fix_variables_to_their_hinted_value = True
    _, before = _solve(holder, sat_model, cells, should_stop)
    if before is None:
        return Replanned()
    solver = _solver(seed, seconds)
    proved, after = _solve(solver, sat_model, dict(enumerate(before)), should_stop)
    if after is None:
        return Replanned()
    objective = sat_model.proto.objective
    terms = zip(objective.vars, objective.coeffs, strict=True)
    saving = sum(cost * (before[variable] - after[variable]) for variable, cost in terms)
    return Replanned(proved, saving / scale.factor, model.read(after) if saving > 0 else None)


def _solver(seed: int, seconds: float) -> cp_model.CpSolver:
    """One search that follows the relaxation: a subproblem is small, and comes with a roster."""
    solver = tuned_solver(workers=1, seed=seed, seconds=seconds)
    solver.parameters.interleave_search = False
    solver.parameters.subsolvers.clear()
    solver.parameters.num_full_subsolvers = 0
    solver.parameters.linearization_level = 2
    return solver


def _solve(
    solver: cp_model.CpSolver,
    model: cp_model.CpModel,
    hint: Mapping[int, int],
    should_stop: Callable[[], bool],
) -> tuple[bool, Sequence[int] | None]:
    set_hint(model, hint)
    solutions: list[Sequence[int]] = []
    outcome = run(solver, model, should_stop, solutions.append)
    return outcome == "optimal", solutions[-1] if solutions else None
