"""The variables of one nurse's day.

One literal per duty says which shifts are worked, and one per shift and skill says as what.
That has the relaxation of a literal for every mixture of the two, with far fewer variables.
"""

from collections.abc import Callable, Iterator, Mapping

from solvers.cpsat.builder import FALSE, TRUE, Builder, Linear, indicator, sum_of
from solvers.cpsat.domains import Domain
from solvers.measures import names_shift
from solvers.roster import Assignment, Duty
from solvers.rules import Selector, Unit


class Cell:
    def __init__(self, builder: Builder, domain: Domain, skills: Mapping[str, list[str]]) -> None:
        """`skills` holds, for each shift, those as which it may be worked."""
        self._builder = builder
        self._domain = domain
        self._literals = builder.choice(len(domain.duties))
        self._unions: dict[tuple[int, ...], int] = {}
        self._skills = skills
        self._worked_as: dict[Assignment, int] = {}
        for shift, choices in skills.items():
            if len(choices) > 1 and (worked := self.matching((shift,))) != FALSE:
                literals = builder.choice(len(choices), when=worked)
                for skill, literal in zip(choices, literals, strict=True):
                    self._worked_as[Assignment(shift, skill)] = literal

    @classmethod
    def known(cls, builder: Builder, duty: Duty, minutes: Mapping[str, int]) -> "Cell":
        domain = Domain((tuple(Assignment(shift) for shift, _ in duty),), minutes)
        return cls(builder, domain, {shift: [skill] for shift, skill in duty if skill})

    def matching(self, of: Selector) -> int:
        """A literal that holds where the day matches the selector."""
        hits = self._domain.hits(of)
        if hits not in self._unions:
            self._unions[hits] = self._union(hits)
        return self._unions[hits]

    def _union(self, hits: tuple[int, ...]) -> int:
        inside = [self._literals[index] for index in hits]
        if len(inside) in (0, len(self._literals)):
            return TRUE if inside else FALSE
        if len(inside) == 1:
            return inside[0]
        if len(inside) == len(self._literals) - 1:
            return ~next(literal for literal in self._literals if literal not in inside)
        union = self._builder.variable()
        self._builder.exactly_one([*inside, ~union])
        return union

    def alternatives(self, of: Selector) -> list[int]:
        """Literals of which one holds where the day matches, and none elsewhere."""
        hits = self._domain.hits(of)
        if len(hits) >= len(self._literals) - 1:
            return [self.matching(of)]
        return [self._literals[index] for index in hits]

    def working(self, shift: str, skill: str | None) -> int:
        choices = self._skills.get(shift)
        if skill is None or choices == [skill]:
            return self.matching((shift,))
        return self._worked_as.get(Assignment(shift, skill), FALSE)

    def staffing(self, shifts: tuple[str, ...], skill: str | None) -> Linear:
        """1 where one of these shifts is worked. A double that holds two of them counts once."""
        if skill is None or all(self._skills.get(shift) == [skill] for shift in shifts):
            return self.value("days", shifts, None)
        literals = [self.working(shift, skill) for shift in shifts]
        if self._domain.values("shifts", shifts).high > 1:
            return indicator(self._builder.any_of(literals))
        count = sum_of(map(indicator, literals))
        return count._replace(high=min(count.high, 1))

    def value(self, unit: Unit, of: Selector, skill: str | None) -> Linear:
        """What the day adds to a measure."""
        usual, differences, low, high = self._domain.values(unit, of)
        if skill is None or unit == "days":
            terms = [(self._literals[index], difference) for index, difference in differences]
            return Linear(terms, usual, low, high)
        count = sum_of(
            indicator(self.working(shift, skill)).times(length if unit == "minutes" else 1)
            for shift, length in self._domain.minutes.items()
            if names_shift(of, shift)
        )
        return count._replace(high=min(count.high, high))

    def read(self, holds: Callable[[int], bool]) -> Duty:
        pairs = zip(self._domain.duties, self._literals, strict=True)
        duty = next(duty for duty, literal in pairs if holds(literal))
        return tuple(self._read_skill(shift, holds) for shift, _ in duty)

    def _read_skill(self, shift: str, holds: Callable[[int], bool]) -> Assignment:
        choices = self._skills.get(shift, ())
        if len(choices) < 2:
            return Assignment(shift, *choices)
        options = (Assignment(shift, skill) for skill in choices)
        return next(option for option in options if holds(self._worked_as[option]))

    def hint(self, duty: Duty) -> Iterator[tuple[int, int]]:
        """Variables and the values that give this duty; none where the cell cannot hold it."""
        wanted = {Assignment(shift) for shift, _ in duty}
        chosen = [int(set(option) == wanted) for option in self._domain.duties]
        if len(chosen) > 1 and any(chosen):
            yield from zip(self._literals, chosen, strict=True)
            for assignment, variable in self._worked_as.items():
                if Assignment(assignment.shift) not in duty:
                    yield variable, int(assignment in duty)
