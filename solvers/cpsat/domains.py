"""What each cell may still hold once leave, pins and bans are taken into account."""

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping
from functools import cache
from typing import NamedTuple

from solvers.duties import possible_duties
from solvers.measures import day_value, matches, names_shift, outside
from solvers.problem import Problem
from solvers.roster import Assignment, Duty, Place
from solvers.rules import Selector, Total, Unit


class DutyValues(NamedTuple):
    """What duties count for: the commonest value, and how the others differ from it.

    Exactly one duty holds, so the commonest value needs no terms: `work` is one minus `off`.
    """

    usual: int
    differences: list[tuple[int, int]]
    low: int
    high: int


class Domain:
    """The duties open to a cell, without skills. Cells share domains, and so their sums."""

    def __init__(
        self,
        duties: tuple[Duty, ...],
        minutes: Mapping[str, int],
        barred: frozenset[Assignment] = frozenset(),
    ) -> None:
        self.duties = duties
        self.minutes = minutes
        self.barred = barred
        self.hits = cache(self._hits)
        self.values = cache(self._values)
        self.without = cache(self._without)
        self.for_skills = cache(self._for_skills)

    def _hits(self, of: Selector) -> tuple[int, ...]:
        return tuple(index for index, duty in enumerate(self.duties) if matches(duty, of))

    def _values(self, unit: Unit, of: Selector) -> DutyValues:
        values = [day_value(duty, unit, of, None, self.minutes) for duty in self.duties] or [0]
        counts = Counter(values)
        usual = max(sorted(counts), key=counts.__getitem__)
        others = [(index, value - usual) for index, value in enumerate(values) if value != usual]
        return DutyValues(usual, others, min(values), max(values))

    def _without(self, duties: frozenset[Duty], barred: frozenset[Assignment]) -> "Domain":
        left = tuple(duty for duty in self.duties if duty not in duties)
        return Domain(left, self.minutes, self.barred | barred)

    def _for_skills(self, skills: tuple[str, ...]) -> tuple["Domain", dict[str, list[str]]]:
        """The duties that a nurse with these skills can work, and each shift's open skills."""
        if not skills:
            return self, {}
        choices = {
            shift: [skill for skill in skills if (shift, skill) not in self.barred]
            for shift in self.minutes
        }
        left = (duty for duty in self.duties if all(choices[shift] for shift, _ in duty))
        return Domain(tuple(left), self.minutes), choices


def cell_domains(problem: Problem, step: Callable[[int], None]) -> dict[Place, Domain]:
    """Prunes by the hard totals that decide a day on their own. They stay in the model too."""
    whole = Domain(
        tuple(possible_duties(problem)), {shift.id: shift.minutes for shift in problem.shifts}
    )
    domains: dict[Place, Domain] = defaultdict(lambda: whole)
    for rule in problem.rules:
        if not (isinstance(rule, Total) and rule.hard and rule.unit != "blocks"):
            continue
        days = problem.days_or_horizon(rule.days)
        if rule.max != 0 and len(days) != 1:
            continue
        duties, barred = _ruled_out(whole, rule), _barred(whole, rule)
        for nurse in problem.nurses_of(rule):
            step(len(days))
            for day in days:
                place = Place(nurse, day)
                domains[place] = domains[place].without(duties, barred)
    return domains


def _by_skill(rule: Total) -> bool:
    return rule.skill is not None and rule.unit != "days"


def _ruled_out(whole: Domain, rule: Total) -> frozenset[Duty]:
    """A count by skill can be lowered by working as another, so its `max` rules out no duty."""
    most = None if _by_skill(rule) else rule.max
    return frozenset(
        duty
        for duty in whole.duties
        if outside(day_value(duty, rule.unit, rule.of, None, whole.minutes), rule.min, most)
    )


def _barred(whole: Domain, rule: Total) -> frozenset[Assignment]:
    if not _by_skill(rule) or rule.max != 0:
        return frozenset()
    return frozenset(
        Assignment(shift, rule.skill)
        for shift, length in whole.minutes.items()
        if names_shift(rule.of, shift) and (length or rule.unit == "shifts")
    )
