"""The cells of a roster as CP-SAT variables, and the ways in which a rule can bind them."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence

from solvers.cpsat.builder import FALSE, TRUE, Builder, Linear, constant, indicator, sum_of
from solvers.cpsat.cells import Cell
from solvers.cpsat.domains import cell_domains
from solvers.problem import Problem
from solvers.roster import Place, Roster, format_cell, parse_cell
from solvers.rules import MeasuredRule, Rule


class RosterModel:
    """Cells in `fixed` get no variables, so that a small neighbourhood makes a small model."""

    def __init__(
        self, problem: Problem, fixed: Mapping[Place, str], should_stop: Callable[[], bool]
    ) -> None:
        self.problem = problem
        self.builder = Builder(should_stop)
        self.objectives: dict[str, dict[int, float]] = {
            objective.id: defaultdict(float) for objective in problem.objectives
        }
        """Each objective's coefficient per variable, with its constant on that of `TRUE`."""
        self._rewards = {goal.id for goal in problem.objectives if goal.sense == "max"}
        self._minutes = {shift.id: shift.minutes for shift in problem.shifts}
        self._known: dict[str, Cell] = {}
        self.lines = self._lines(fixed)

    def _lines(self, fixed: Mapping[Place, str]) -> dict[str, dict[int, Cell]]:
        domains = cell_domains(self.problem, self.builder.step)
        lines = {}
        for nurse in self.problem.nurses:
            history = enumerate(nurse.history, -len(nurse.history))
            line = lines[nurse.id] = {day: self._known_cell(cell) for day, cell in history}
            for day in range(self.problem.days):
                place = Place(nurse.id, day)
                if place in fixed:
                    line[day] = self._known_cell(fixed[place])
                else:
                    line[day] = Cell(self.builder, *domains[place].for_skills(nurse.skills))
        return lines

    def _known_cell(self, cell: str) -> Cell:
        if cell not in self._known:
            self._known[cell] = Cell.known(self.builder, parse_cell(cell), self._minutes)
        return self._known[cell]

    def measure(self, nurse: str, rule: MeasuredRule) -> Linear:
        line = self.lines[nurse]
        if rule.unit == "blocks":
            return sum_of(
                indicator(
                    self.builder.any_of(line[d].matching(rule.of) for d in block if d in line)
                )
                for block in rule.blocks or ()
            )
        days = self.problem.days_or_horizon(rule.days)
        self.builder.step(len(days))
        return sum_of(
            line[day].value(rule.unit, rule.of, rule.skill) for day in days if day in line
        )

    def rewarded(self, rule: Rule) -> bool:
        """Whether the solver gains by the rule's amount, and so would overstate it if it could."""
        return rule.objective in self._rewards

    def charge(self, rule: Rule, amount: Linear) -> None:
        """Add an amount to the rule's objective; a hard rule's must be 0."""
        if rule.objective is None:
            self.builder.require(amount, most=0)
            return
        coefficients = self.objectives[rule.objective]
        coefficients[TRUE] += rule.weight * amount.constant
        for variable, coefficient in amount.terms:
            coefficients[variable] += rule.weight * coefficient

    def limit(self, rule: Rule, value: Linear, least: int | None, most: int | None) -> None:
        if rule.hard:
            self.builder.require(value, least, most)
            return
        shortfall = None if least is None else value.times(-1).plus(least)
        excess = None if most is None else value.plus(-most)
        for beyond in filter(None, (shortfall, excess)):
            amount = self.builder.largest([constant(0), beyond], exact=self.rewarded(rule))
            self.charge(rule, amount)

    def forbid(self, rule: Rule, conditions: Sequence[int], amount: int = 1) -> None:
        """The rule has this amount where all the conditions hold."""
        if FALSE in conditions:
            return
        undecided = [literal for literal in conditions if literal != TRUE]
        if rule.hard:
            self.builder.clause(~literal for literal in undecided)
            return
        if self.rewarded(rule) or len(undecided) < 2:
            broken = self.builder.all_of(undecided)
        else:
            broken = self.builder.variable()
            self.builder.clause([broken, *(~literal for literal in undecided)])
        self.charge(rule, indicator(broken).times(amount))

    def read(self, values: Sequence[int]) -> Roster:
        def holds(literal: int) -> bool:
            return bool(values[literal]) if literal >= 0 else not values[~literal]

        days = range(self.problem.days)
        return {
            nurse: [format_cell(line[day].read(holds)) for day in days]
            for nurse, line in self.lines.items()
        }

    def values_for(self, roster: Roster) -> dict[int, int]:
        """The cells' variables as a roster sets them, as far as it goes and as they can."""
        values: dict[int, int] = {}
        for nurse, line in self.lines.items():
            self.builder.step(len(line))
            for day, cell in enumerate(roster.get(nurse, ())[: self.problem.days]):
                values.update(line[day].hint(parse_cell(cell or "")))
        return values
