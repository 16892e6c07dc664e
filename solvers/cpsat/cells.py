"""The variables of one nurse's day.

One literal per duty says which shifts are worked, and one per shift and skill says as what.
That has the relaxation of a literal for every mixture of the two, with far fewer variables.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache

from solvers.cpsat.builder import FALSE, TRUE, Builder, Linear, indicator, sum_of
from solvers.cpsat.domains import Domain
from solvers.measures import day_value, matches, names_shift
from solvers.roster import Assignment, Duty
from solvers.rules import Selector, Unit

Lengths = tuple[tuple[str, int], ...]
"""Each shift's minutes, in a form that can key a cache."""


class Cell:
    def __init__(
        self, builder: Builder, duties: tuple[Duty, ...], skills: Mapping[str, Sequence[str]]
    ) -> None:
        """`skills` holds, for each shift, those as which it may be worked."""
        self._builder = builder
        self._duties = duties
        self._literals = builder.choice(len(duties))
        self._unions: dict[tuple[int, ...], int] = {}
        self._skills = skills
        self._worked_as: dict[Assignment, int] = {}
        for shift, choices in skills.items():
            if len(choices) > 1 and (worked := self.matching((shift,))) != FALSE:
                literals = builder.choice(len(choices), when=worked)
                for skill, literal in zip(choices, literals, strict=True):
                    self._worked_as[Assignment(shift, skill)] = literal

    @classmethod
    def known(cls, builder: Builder, duty: Duty) -> "Cell":
        shifts = tuple(Assignment(shift) for shift, _ in duty)
        return cls(builder, (shifts,), {shift: (skill,) for shift, skill in duty if skill})

    @classmethod
    def open(cls, builder: Builder, domain: Domain, skills: Sequence[str]) -> "Cell":
        if not skills:
            return cls(builder, domain.duties, {})
        choices = {
            shift: [skill for skill in skills if (shift, skill) not in domain.barred]
            for duty in domain.duties
            for shift, _ in duty
        }
        duties = (duty for duty in domain.duties if all(choices[shift] for shift, _ in duty))
        return cls(builder, tuple(duties), choices)

    def matching(self, of: Selector) -> int:
        """A literal that holds where the day matches the selector."""
        hits = _hits(self._duties, of)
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
        hits = _hits(self._duties, of)
        if len(hits) >= len(self._literals) - 1:
            return [self.matching(of)]
        return [self._literals[index] for index in hits]

    def working(self, shift: str, skill: str | None) -> int:
        choices = self._skills.get(shift, ())
        if skill is None or list(choices) == [skill]:
            return self.matching((shift,))
        return self._worked_as.get(Assignment(shift, skill), FALSE)

    def staffing(self, shifts: tuple[str, ...], skill: str | None) -> Linear:
        """1 where one of these shifts is worked. A double that holds two of them counts once."""
        if skill is None or all(list(self._skills.get(s, ())) == [skill] for s in shifts):
            return self.value("days", shifts, None, ())
        literals = [self.working(shift, skill) for shift in shifts]
        if self.value("shifts", shifts, None, ()).high > 1:
            return indicator(self._builder.any_of(literals))
        count = sum_of(map(indicator, literals))
        return count._replace(high=min(count.high, 1))

    def value(self, unit: Unit, of: Selector, skill: str | None, lengths: Lengths) -> Linear:
        """What the day adds to a measure."""
        usual, differences, low, high = _values(self._duties, unit, of, lengths)
        if skill is None or unit == "days":
            terms = [(self._literals[index], difference) for index, difference in differences]
            return Linear(terms, usual, low, high)
        count = sum_of(
            indicator(self.working(shift, skill)).times(length if unit == "minutes" else 1)
            for shift, length in lengths
            if names_shift(of, shift)
        )
        return count._replace(high=min(count.high, high))

    def read(self, holds: Callable[[int], bool]) -> Duty:
        pairs = zip(self._duties, self._literals, strict=True)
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
        chosen = [int(set(option) == wanted) for option in self._duties]
        if len(chosen) > 1 and any(chosen):
            yield from zip(self._literals, chosen, strict=True)
            for assignment, variable in self._worked_as.items():
                if Assignment(assignment.shift) not in duty:
                    yield variable, int(assignment in duty)


@lru_cache(maxsize=4096)
def _hits(duties: tuple[Duty, ...], of: Selector) -> tuple[int, ...]:
    return tuple(index for index, duty in enumerate(duties) if matches(duty, of))


@lru_cache(maxsize=4096)
def _values(
    duties: tuple[Duty, ...], unit: Unit, of: Selector, lengths: Lengths
) -> tuple[int, list[tuple[int, int]], int, int]:
    """The commonest value of the duties, how the others differ from it, and the range.

    Exactly one duty holds, so the commonest value needs no terms: `work` is one minus `off`.
    """
    minutes = dict(lengths)
    values = [day_value(duty, unit, of, None, minutes) for duty in duties] or [0]
    counts = Counter(values)
    usual = max(sorted(counts), key=counts.__getitem__)
    differences = [(index, value - usual) for index, value in enumerate(values) if value != usual]
    return usual, differences, min(values), max(values)
