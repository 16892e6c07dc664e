"""One compiled model that keeps the objectives apart, so that a search can weigh them anew."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from solvers.compiled import SCALE, Model, compile_problem
from solvers.compiled.arrays import Floats, Ints, Records, ints, starts
from solvers.compiled.automata import Automata, compile_automata
from solvers.compiled.context import Context, StoppedError
from solvers.compiled.counters import Cells, compile_counters
from solvers.compiled.coupling import charge_history, compile_covers, compile_pairs
from solvers.compiled.duties import DutyTable
from solvers.compiled.ledger import LedgerPlan, plan_ledger
from solvers.problem import Problem
from solvers.rules import BaseRule

CHARGE = np.dtype([("goal", np.int64), ("cost", np.int64)], align=True)
"""What one unit of a soft limit's amount adds, and to which objective."""
UNDER, OVER = 0, 1


@dataclass(frozen=True)
class Goals:
    """A *point* has a whole number for each objective, negated if that is maximised."""

    problem: Problem
    table: DutyTable
    plan: LedgerPlan
    """Its ledgers price the hard rules. The arrays below say what the soft ones add."""
    cells: Ints
    """`[nurse, day, duty, objective]`"""
    track_goal: Ints
    """The objective to which the costs on a track's edges belong."""
    limits: Records
    """`[tally, UNDER or OVER]`"""
    spreads: Records
    units: Floats
    """A point divided by these gives the evaluator's values."""
    exact: bool
    """False if a weight was rounded or capped, so that they give those values only roughly."""

    @property
    def contradictory(self) -> bool:
        return not self.plan.model.cells.allowed.any(axis=2).all()


class _Labelling(Context):
    """Compiles each soft rule with an index into `charges` in place of its cost."""

    def __init__(
        self, problem: Problem, weights: dict[str, float], should_stop: Callable[[], bool]
    ) -> None:
        super().__init__(problem, weights, should_stop)
        self._goals = {goal.id: number for number, goal in enumerate(problem.objectives)}
        self.charges = {(0, 0): 0}

    def cost(self, rule: BaseRule) -> int:
        cost = super().cost(rule)
        if rule.objective is None or not cost:
            return 0
        return self.charges.setdefault((self._goals[rule.objective], cost), len(self.charges))


def compile_goals(problem: Problem, should_stop: Callable[[], bool]) -> Goals | None:
    """None as soon as `should_stop` says so."""
    try:
        return _compile(problem, should_stop)
    except StoppedError:
        return None


def _compile(problem: Problem, should_stop: Callable[[], bool]) -> Goals:
    factors = {goal.id: _factor(problem, goal.id) for goal in problem.objectives}
    context = _Labelling(problem, factors, should_stop)
    cells, counters, spreads = compile_counters(context)
    charge_history(context, cells)
    covers, pairs = compile_covers(context), compile_pairs(context)
    alone = [_alone(problem, goal, factor, should_stop) for goal, factor in factors.items()]
    hard = compile_automata(Context(problem, {}, should_stop))
    soft = [(goal, model.automata) for goal, model in enumerate(alone) if model.automata.cost.any()]
    automata, track_goal = _side_by_side([(0, hard), *soft])
    free = Cells(cells.allowed, np.zeros(cells.cost.shape, np.int64))
    plan = plan_ledger(Model(free, automata, counters, covers, pairs, spreads), should_stop)
    if plan is None:
        raise StoppedError
    charges, rows = np.array(list(context.charges), CHARGE), plan.tallies.rows
    limits = charges[np.column_stack([rows["under"], rows["over"]])]
    rows["under"] = rows["over"] = 0
    return Goals(
        problem=problem,
        table=context.table,
        plan=plan,
        cells=np.stack([model.cells.cost for model in alone], axis=3),
        track_goal=track_goal,
        limits=limits,
        spreads=charges[spreads.cost],
        units=SCALE * np.array(list(factors.values()), np.float64),
        exact=context.exact,
    )


def _factor(problem: Problem, goal: str) -> float:
    """The least power of ten with which no weight is rounded, down to the evaluator's decimals."""
    costs = {rule.weight * SCALE for rule in problem.rules if rule.objective == goal}
    for factor in (1, 10, 100):
        if all(math.isclose(cost * factor, round(cost * factor)) for cost in costs):
            return factor
    return 1000


def _alone(problem: Problem, goal: str, factor: float, should_stop: Callable[[], bool]) -> Model:
    rules = tuple(rule for rule in problem.rules if rule.objective == goal)
    compiled = compile_problem(replace(problem, rules=rules), should_stop, {goal: factor})
    if compiled is None:
        raise StoppedError
    return compiled.model


def _side_by_side(labelled: Sequence[tuple[int, Automata]]) -> tuple[Automata, Ints]:
    """Give each nurse the tracks of all the parts, and say whose each track is."""
    parts = [part for _, part in labelled]
    nurses = np.arange(len(parts[0].first) - 1)
    owner = np.concatenate([np.repeat(nurses, np.diff(part.first)) for part in parts])
    order = np.argsort(owner, kind="stable")
    automata = zip(parts, starts(len(part.first_row) for part in parts), strict=False)
    rows = zip(parts, starts(len(part.target) for part in parts), strict=False)
    joined = Automata(
        first=starts(np.bincount(owner)),
        automaton=np.concatenate([part.automaton + first for part, first in automata])[order],
        start=np.concatenate([part.start for part in parts])[order],
        first_row=np.vstack([part.first_row + first for part, first in rows]),
        states=np.vstack([part.states for part in parts]),
        shape=parts[0].shape,
        target=np.vstack([part.target for part in parts]),
        cost=np.vstack([part.cost for part in parts]),
        hard=np.vstack([part.hard for part in parts]),
    )
    return joined, ints(goal for goal, part in labelled for _ in part.start)[order]


def typical_steps(goals: Goals) -> Floats:
    """For each objective, the median of what one change adds to it or takes from it."""
    plan = goals.plan
    automata, step = plan.model.automata, plan.tallies.rows["step"]
    limits = goals.limits["cost"] * step[:, None]
    spreads = goals.spreads["cost"] * step[plan.tallies.first_compared[:-1]]
    edge_goal = np.zeros(len(automata.cost), np.int64)
    for automaton, goal in set(zip(automata.automaton, goals.track_goal, strict=True)):
        for first, size in zip(
            automata.first_row[automaton], automata.states[automaton], strict=True
        ):
            edge_goal[first : first + size] = goal
    steps = []
    for goal in range(len(goals.units)):
        gaps = np.diff(np.sort(goals.cells[..., goal]))
        parts = [
            gaps[gaps > 0],
            np.tile(np.unique(automata.cost[edge_goal == goal]), gaps[..., :1].size // 4 + 1),
            limits[goals.limits["goal"] == goal],
            spreads[goals.spreads["goal"] == goal],
        ]
        sizes = np.abs(np.concatenate(parts))
        steps.append(np.median(sizes[sizes > 0]) if sizes.any() else goals.units[goal])
    return np.array(steps, np.float64)
