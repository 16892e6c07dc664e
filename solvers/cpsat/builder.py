"""Writes a CP-SAT model, folding away whatever is already decided.

Literals are CP-SAT's own integers, where `~literal` is the negation. Writing them straight into
the model is several times faster than going through OR-Tools' expression objects.
"""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

from ortools.sat.python import cp_model

TRUE = 0
FALSE = ~TRUE
STEPS_BETWEEN_CHECKS = 500


class Interrupted(Exception):
    """The search was told to stop while its model was being built."""


class Linear(NamedTuple):
    """A constant plus variables times coefficients, with the range in which the sum must lie."""

    terms: Sequence[tuple[int, int]]
    constant: int
    low: int
    high: int

    def times(self, factor: int) -> "Linear":
        low, high = sorted((self.low * factor, self.high * factor))
        terms = [(variable, coefficient * factor) for variable, coefficient in self.terms]
        return Linear(terms, self.constant * factor, low, high)

    def plus(self, number: int) -> "Linear":
        return Linear(self.terms, self.constant + number, self.low + number, self.high + number)


def constant(value: int) -> Linear:
    return Linear((), value, value, value)


def indicator(literal: int) -> Linear:
    """1 where the literal holds, else 0."""
    if literal in (TRUE, FALSE):
        return constant(int(literal == TRUE))
    return Linear([(literal, 1)], 0, 0, 1) if literal > 0 else Linear([(~literal, -1)], 1, 0, 1)


def sum_of(parts: Iterable[Linear]) -> Linear:
    terms: list[tuple[int, int]] = []
    offset = low = high = 0
    for part in parts:
        terms += part.terms
        offset += part.constant
        low += part.low
        high += part.high
    return Linear(terms, offset, low, high)


class Builder:
    def __init__(self, should_stop: Callable[[], bool]) -> None:
        self.model = cp_model.CpModel()
        self.ceilings: list[int] = []
        """The largest value of each variable. None is negative."""
        self._variables = self.model.proto.variables
        self._constraints = self.model.proto.constraints
        self._should_stop = should_stop
        self._steps = 0
        self.variable(1, 1)  # TRUE

    def step(self, size: int = 1) -> None:
        """Count some work, and give up if the search is over."""
        self._steps += size
        if self._steps >= STEPS_BETWEEN_CHECKS:
            self._steps = 0
            if self._should_stop():
                raise Interrupted

    def variable(self, low: int = 0, high: int = 1) -> int:
        self.step()
        self._variables.add().domain.extend((low, high))
        self.ceilings.append(high)
        return len(self.ceilings) - 1

    def integer(self, low: int, high: int) -> Linear:
        if low == high:
            return constant(low)
        return Linear([(self.variable(low, high), 1)], 0, low, high)

    def choice(self, count: int, when: int = TRUE) -> list[int]:
        """Literals of which exactly one holds if `when` does, and otherwise none."""
        if count == 1:
            return [when]
        literals = [self.variable() for _ in range(count)]
        self.exactly_one([*literals, ~when])
        return literals

    def exactly_one(self, literals: Iterable[int]) -> None:
        self._constraints.add().exactly_one.literals.extend(self._open(literals) or [FALSE])

    def at_most_one(self, literals: Iterable[int]) -> None:
        if len(possible := self._open(literals)) > 1:
            self._constraints.add().at_most_one.literals.extend(possible)

    def clause(self, literals: Iterable[int]) -> None:
        """At least one of the literals holds."""
        if TRUE not in (possible := self._open(literals)):
            self._constraints.add().bool_or.literals.extend(possible or [FALSE])

    def _open(self, literals: Iterable[int]) -> list[int]:
        self.step()
        return [literal for literal in literals if literal != FALSE]

    def any_of(self, literals: Iterable[int]) -> int:
        """A literal that holds exactly where one of these does."""
        possible = list(dict.fromkeys(self._open(literals)))
        if TRUE in possible:
            return TRUE
        if len(possible) < 2:
            return possible[0] if possible else FALSE
        some = self.variable()
        self.clause([~some, *possible])
        for literal in possible:
            self.clause([~literal, some])
        return some

    def all_of(self, literals: Iterable[int]) -> int:
        return ~self.any_of(~literal for literal in literals)

    def require(self, value: Linear, least: int | None = None, most: int | None = None) -> None:
        self.step(1 + len(value.terms) // 10)
        low = value.low if least is None else max(least, value.low)
        high = value.high if most is None else min(most, value.high)
        if low > high:
            self.clause([])
        elif (low, high) != (value.low, value.high):
            row = self._constraints.add().linear
            self._write(row, value)
            # A side that cannot bind is left open, which keeps CP-SAT's row an inequality.
            row.domain.append(cp_model.INT_MIN if low == value.low else low - value.constant)
            row.domain.append(cp_model.INT_MAX if high == value.high else high - value.constant)

    def at_most(self, smaller: Linear, larger: Linear) -> None:
        self.require(sum_of([smaller, larger.times(-1)]), most=0)

    def largest(self, values: Sequence[Linear], *, exact: bool) -> Linear:
        """The maximum. Unless `exact` it may be overstated, which suits what is minimised."""
        low, high = max(value.low for value in values), max(value.high for value in values)
        contenders = [value for value in values if value.high > low]
        if not contenders:
            return constant(low)
        if len(contenders) == 1 and contenders[0].low == low:
            return contenders[0]
        # Minutes come in multiples of a shift's length; the solver should not try those between.
        coefficients = {coefficient for value in contenders for _, coefficient in value.terms}
        unit = math.gcd(low, high, *coefficients, *(value.constant for value in contenders))
        result = self._in_steps(low, high, unit)
        if exact:
            maximum = self._constraints.add().lin_max
            for value in (constant(low), *contenders):
                self._write_expression(maximum.exprs.add(), value)
            self._write_expression(maximum.target, result)
        else:
            for value in contenders:
                self.at_most(value, result)
        return result

    def _in_steps(self, low: int, high: int, unit: int) -> Linear:
        return self.integer(0, (high - low) // unit).times(unit).plus(low)

    def _write_expression(self, target: Any, value: Linear) -> None:
        self._write(target, value)
        target.offset = value.constant

    def _write(self, target: Any, value: Linear) -> None:
        merged = dict(value.terms)
        if len(merged) < len(value.terms):
            merged = Counter()
            for variable, coefficient in value.terms:
                merged[variable] += coefficient
        target.vars.extend(list(merged))
        target.coeffs.extend(list(merged.values()))
