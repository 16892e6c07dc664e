"""CP-SAT models in which each nurse takes part or does not."""

import math
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from solvers.cpsat.builder import TRUE, Builder, Linear, indicator, sum_of
from solvers.cpsat.constraints import add_pattern, add_rules, add_run
from solvers.cpsat.model import RosterModel
from solvers.cpsat.runner import run
from solvers.cpsat.size import check_model_fits
from solvers.cpsat.tuning import tuned_solver
from solvers.evaluation.amounts import occurrences
from solvers.evaluation.indexed import IndexedRoster
from solvers.problem import Problem, empty_roster
from solvers.roster import DAY_OFF, Place, Roster
from solvers.rules import OFF, WORK, Cover, Pair, Pattern, Rule, Run, Total
from solvers.staffing.pool import Pool, Team

_FLOAT_NOISE = 1e-6


class Budget(NamedTuple):
    seconds: float
    workers: int
    seed: int
    should_stop: Callable[[], bool]


class Wanted(NamedTuple):
    costs: range
    impossible: Collection[Team] = ()


class TeamOutcome(NamedTuple):
    bound: int
    """No team of the nurses in question costs less."""
    team: Team | None = None
    roster: Roster | None = None


class _Choice:
    """Who takes part, under the counts, for a cost in a range."""

    def __init__(self, builder: Builder, pool: Pool, nurses: Team, wanted: Wanted) -> None:
        costs = self._costs = wanted.costs
        self._builder = builder
        self.present = {nurse: builder.variable() for nurse in pool.nurses if nurse in nurses}
        for kind in pool.kinds:
            literals = [self.present[nurse] for nurse in kind if nurse in nurses]
            for earlier, later in pairwise(literals):
                builder.clause([earlier, ~later])
        for load in pool.loads:
            builder.require(self._sum(load.most.items()), least=load.need)
        for team in filter(nurses.issuperset, (frozenset[str](), *wanted.impossible)):
            builder.clause(~there if n in team else there for n, there in self.present.items())
        self._cost = self._sum((nurse, pool.price(nurse)) for nurse in self.present)
        builder.require(self._cost, costs.start, costs.stop - 1)

    def _sum(self, values: Iterable[tuple[str, int]]) -> Linear:
        present = self.present
        return sum_of(indicator(present[n]).times(value) for n, value in values if n in present)

    def cheapest(self, budget: Budget) -> tuple[int, Sequence[int] | None]:
        """A bound on the cost, and the variables of the best solution."""
        bounds = [float(self._costs.start)]
        values, infeasible = self._minimise(self._cost, budget, bounds.append)
        return self._costs.stop if infeasible else math.ceil(max(bounds) - _FLOAT_NOISE), values

    def best_by(self, merits: Iterable[tuple[str, int]], budget: Budget) -> Sequence[int] | None:
        return self._minimise(self._sum(merits).times(-1), budget, lambda bound: None)[0]

    def _minimise(
        self, value: Linear, budget: Budget, on_bound: Callable[[float], None]
    ) -> tuple[Sequence[int] | None, bool]:
        model = self._builder.model
        model.proto.objective.vars.extend([variable for variable, _ in value.terms])
        model.proto.objective.coeffs.extend([factor for _, factor in value.terms])
        solver = tuned_solver(workers=budget.workers, seed=budget.seed, seconds=budget.seconds)
        found: list[Sequence[int]] = []
        outcome = run(solver, model, budget.should_stop, found.append, on_bound)
        return found[-1] if found else None, outcome == "infeasible"

    def team(self, values: Sequence[int]) -> Team:
        return frozenset(nurse for nurse, variable in self.present.items() if values[variable])


def cheapest_by_counts(pool: Pool, wanted: Wanted, budget: Budget) -> TeamOutcome:
    """The cheapest team that passes every count; of several, the one with most to spare."""
    everyone = frozenset(pool.nurses)
    choice = _Choice(Builder(budget.should_stop), pool, everyone, wanted)
    bound, values = choice.cheapest(budget)
    if values is None:
        return TeamOutcome(bound)
    team = choice.team(values)
    cost = pool.cost(team)
    as_cheap = wanted._replace(costs=range(cost, cost + 1))
    choice = _Choice(Builder(budget.should_stop), pool, everyone, as_cheap)
    merits = (
        (nurse, sum(1000 * load.most.get(nurse, 0) // load.need for load in pool.loads))
        for nurse in pool.nurses
    )
    values = choice.best_by(merits, budget)
    return TeamOutcome(bound, team if values is None else choice.team(values))


def cheapest_with_roster(pool: Pool, nurses: Team, wanted: Wanted, budget: Budget) -> TeamOutcome:
    """Among these nurses, under all rules but spreads and the pool's further ones."""
    problem = pool.problem
    check_model_fits(problem)
    model = _OptionalNurses(problem, nurses, budget.should_stop)
    choice = _Choice(model.builder, pool, nurses, wanted)
    model.add_rules(choice.present)
    bound, values = choice.cheapest(budget)
    if values is None:
        return TeamOutcome(bound)
    team = choice.team(values)
    return TeamOutcome(
        bound, team, {n: line for n, line in model.read(values).items() if n in team}
    )


class _OptionalNurses(RosterModel):
    """A nurse who takes no part works no day, and is free of the rules that would make them."""

    def __init__(self, problem: Problem, nurses: Team, should_stop: Callable[[], bool]) -> None:
        blank = empty_roster(problem)
        out = {Place(n, d): DAY_OFF for n in blank.keys() - nurses for d in range(problem.days)}
        # The cells are pruned by these alone: other totals could take the day off out of one.
        bans = (r for r in problem.rules if isinstance(r, Total) and r.max == 0 and OFF not in r.of)
        super().__init__(replace(problem, rules=tuple(bans)), out, should_stop)
        self._whole = problem
        self._blank = IndexedRoster(problem, blank)
        self._only_if = TRUE

    def add_rules(self, present: dict[str, int]) -> None:
        whole = self._whole
        for nurse, literal in present.items():
            for day in range(whole.days):
                self.builder.clause([literal, ~self.lines[nurse][day].matching((WORK,))])
        plain: list[Rule] = []
        for rule in whole.rules:
            nurses = [nurse for nurse in whole.nurses_of(rule) if nurse in present]
            if isinstance(rule, Cover | Pair):
                plain.append(rule)
            elif isinstance(rule, Total):
                for nurse in nurses:
                    self._add_total(rule, nurse, present[nurse])
            elif isinstance(rule, Run | Pattern):
                plain.append(self._waive_where_needed(rule, nurses, present))
        self.problem = replace(whole, rules=tuple(plain))
        add_rules(self)

    def _add_total(self, rule: Total, nurse: str, present: int) -> None:
        """The limits shrink with the nurse's presence, which keeps the relaxation tight."""
        idle = indicator(~present).times(-self._blank.measure(nurse, rule))
        value = sum_of([self.measure(nurse, rule), idle])
        if rule.min:
            self.builder.at_most(indicator(present).times(rule.min), value)
        if rule.max is not None:
            self.builder.at_most(value, indicator(present).times(rule.max))

    def _waive_where_needed(
        self, rule: Run | Pattern, nurses: list[str], present: dict[str, int]
    ) -> Rule:
        """Adds it for those whom a blank line would not satisfy, and returns it for the rest."""
        broken = {found.nurses[0] for found in occurrences(self._blank, rule)}
        for nurse in filter(broken.__contains__, nurses):
            self._only_if = present[nurse]
            if isinstance(rule, Run):
                add_run(self, replace(rule, nurses=(nurse,)))
            else:
                add_pattern(self, replace(rule, nurses=(nurse,)))
        self._only_if = TRUE
        return replace(rule, nurses=tuple(nurse for nurse in nurses if nurse not in broken))

    def forbid(self, rule: Rule, conditions: Sequence[int], amount: int = 1) -> None:
        super().forbid(rule, [self._only_if, *conditions], amount)
