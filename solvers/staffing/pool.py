"""The nurses from whom a team is drawn, and which of two teams is the smaller."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, TypeAlias

from solvers.capacity import Capacity, Load
from solvers.problem import Problem
from solvers.rules import Cover, Pair, Rule

Team: TypeAlias = frozenset[str]


class Size(NamedTuple):
    """Of a team. The fewer added the better; then the fewer in all; then the lower their grades."""

    added: int
    total: int
    grades: int = 0


@dataclass(frozen=True, kw_only=True)
class Pool:
    problem: Problem
    """With every nurse who might take part, and the hard rules that hold whoever does."""
    added: frozenset[str]
    """Those who are not on the staff."""
    grades: Mapping[str, int]
    """From 0 for the nurses who are the easiest to come by."""
    further_rules: Callable[[Team], Iterable[Rule]] | None = None
    """Hard rules that depend on who is in the team. They treat added nurses of a kind alike."""

    def problem_for(self, team: Team) -> Problem:
        further = self.further_rules(team) if self.further_rules else ()
        nurses = tuple(nurse for nurse in self.problem.nurses if nurse.id in team)
        return replace(self.problem, nurses=nurses, rules=(*self._rules_for(team), *further))

    def _rules_for(self, team: Team) -> Iterator[Rule]:
        """A rule that asks for the company of nurses who are gone stays, and cannot be met."""
        for rule in self.problem.rules:
            named = self.problem.nurses_of(rule)
            nurses = tuple(nurse for nurse in named if nurse in team)
            if isinstance(rule, Cover) or (named[0] in team if isinstance(rule, Pair) else nurses):
                yield replace(rule, nurses=nurses)

    @cached_property
    def capacity(self) -> Capacity:
        return Capacity(self.problem)

    @cached_property
    def loads(self) -> list[Load]:
        return self.capacity.loads()

    @cached_property
    def nurses(self) -> list[str]:
        return [nurse.id for nurse in self.problem.nurses]

    @cached_property
    def kinds(self) -> list[list[str]]:
        """The nurses, in groups between whose members no rule tells a difference."""
        rules = defaultdict(list)
        for index, rule in enumerate(self.problem.rules):
            for place, key in enumerate(self.problem.nurses_of(rule)):
                rules[key].append((index, isinstance(rule, Pair) and place == 0))
        kinds = defaultdict(list)
        for nurse in self.problem.nurses:
            own = (self.price(nurse.id), nurse.skills, nurse.history, *rules[nurse.id])
            apart = nurse.id if self.further_rules and nurse.id not in self.added else None
            kinds[apart, own].append(nurse.id)
        return list(kinds.values())

    @cached_property
    def _steps(self) -> tuple[int, int]:
        per_nurse = sum(self.grades.values()) + 1
        return per_nurse * (len(self.nurses) + 1), per_nurse

    def price(self, nurse: str) -> int:
        return self.cost_of(Size(nurse in self.added, 1, self.grades[nurse]))

    def cost(self, team: Collection[str]) -> int:
        return sum(map(self.price, team))

    def cost_of(self, size: Size) -> int:
        """One number that orders teams as their sizes do."""
        return size.added * self._steps[0] + size.total * self._steps[1] + size.grades

    def size_of(self, cost: int) -> Size:
        added, rest = divmod(cost, self._steps[0])
        return Size(added, *divmod(rest, self._steps[1]))
