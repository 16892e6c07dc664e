"""Too little room: the maxima of cover against its minima, pins, and the work that is due."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cache
from itertools import product

from solvers.capacity.facts import Overfull, Surplus
from solvers.capacity.limits import Bound, bounds_of
from solvers.capacity.lines import NO_WORK, Extreme, Ranking, extreme, hard_of
from solvers.capacity.quotas import (
    Demand,
    Group,
    NurseKind,
    Quota,
    Quotas,
    additive,
    by_day_part,
    group_choices,
    places,
    ranking,
    required,
    rules_of,
)
from solvers.measures import is_daily
from solvers.result import Conflict, Requirement, Shortfall, in_order
from solvers.rules import Total


def overfull(demand: Demand) -> Iterator[Overfull]:
    """At most one for each part of each day."""
    suspects = cache(_suspects)
    for day, both in enumerate(zip(demand.minima, demand.maxima, strict=True)):
        for pairs in suspects(*both):
            found = (_overfull(demand, day, needs, caps) for needs, caps in pairs)
            if first := next(filter(None, found), None):
                yield first


def _suspects(minima: Quotas, maxima: Quotas) -> list[list[tuple[Quotas, Quotas]]]:
    """For each part of the day, the minima and maxima of which the former have more places."""
    stated = by_day_part(quota for quota in minima if len(quota.rules) == 1)
    return [
        sorted(
            (p for p in product(additive(stated[day_part]), additive(caps)) if _excess(p) > 0),
            key=_excess,
            reverse=True,
        )
        for day_part, caps in by_day_part(maxima).items()
    ]


def _excess(pair: tuple[Quotas, Quotas]) -> int:
    return places(pair[0]) - places(pair[1])


def _overfull(demand: Demand, day: int, needs: Quotas, caps: Quotas) -> Overfull | None:
    reasons = required((*needs, *caps), day)
    unlimited = at_all = each = 0
    for nurse, line in demand.lines.items():
        kind = demand.kinds[nurse]
        filled, capped = demand.by_places(kind, needs), demand.counting_for(kind, caps)
        free = extreme(filled, line.possible[day] & ~capped)
        reasons |= line.why_not(day, free.beyond & ~capped)
        unlimited += free.value
        at_all += extreme(filled, line.possible[day]).value
        # A double can fill two places in one part of the day, at two levels.
        each = max(each, extreme(filled, capped).value)
    allowed = each * places(caps) + unlimited
    if not each or allowed >= places(needs) or (unlimited and at_all < places(needs)):
        return None
    return Overfull(
        requirements=in_order(reasons),
        shortfall=Shortfall(caps[0].rules[0], places(needs), allowed),
        day_part=needs[0].day_part,
        day=day,
        minima=rules_of(needs),
        maxima=rules_of(caps),
        unlimited=unlimited,
    )


def overstaffed(demand: Demand) -> Iterator[Conflict]:
    """More nurses are bound to a shift, by pins say, than it may have."""
    for day, caps in enumerate(demand.maxima):
        busy = [line for line in demand.lines.values() if caps and not line.possible[day] & NO_WORK]
        for cap in caps:
            serving = {x: demand.serving(demand.kinds[x.nurse], *cap[:2]) for x in busy}
            bound = [line for line in busy if not line.possible[day] & ~serving[line]]
            if len(bound) > cap.number:
                reasons = (line.why_not(day, ~serving[line]) for line in bound)
                yield Conflict(requirements=in_order(required([cap], day).union(*reasons)))


def surpluses(demand: Demand) -> Iterator[Surplus]:
    """For each minimum on work, such as contract hours: can the shifts hold it?"""
    choices = group_choices(demand.maxima, demand.problem.skills)
    for floors in _floors(demand) if choices else ():
        found = filter(None, (_CoverMaxima(demand, floors, groups).surplus() for groups in choices))
        if worst := min(found, key=_severity, default=None):
            yield worst


def _severity(surplus: Surplus) -> tuple[bool, int]:
    return surplus.rounded, surplus.shortfall.available - surplus.shortfall.needed


def _floors(demand: Demand) -> list[dict[str, Bound]]:
    """For each measure, the longest first, each nurse's highest minimum."""
    problem = demand.problem
    found: dict[object, dict[str, Bound]] = defaultdict(dict)
    for index, rule in hard_of(problem):
        if not isinstance(rule, Total) or is_daily(rule):
            continue
        for floor in bounds_of(problem, index, rule, upper=False):
            for nurse in problem.nurses_of(rule) if floor.amount else ():
                own = found[floor.measure, floor.skill]
                own[nurse] = max(own.get(nurse, floor), floor, key=lambda each: each.amount)
    return sorted(found.values(), key=lambda own: -len(next(iter(own.values())).days))


class _CoverMaxima:
    """What the maxima for some groups hold of one measure."""

    def __init__(self, demand: Demand, floors: Mapping[str, Bound], groups: frozenset[Group]):
        self._demand, self._floors, self._groups = demand, floors, groups
        self._floor = next(iter(floors.values()))
        self._values = {
            kind: self._values_of(kind) for kind in map(demand.kinds.get, floors) if kind
        }
        chosen = cache(self._chosen)
        self._caps = {day: chosen(demand.maxima[day]) for day in self._floor.days}

    def _values_of(self, kind: NurseKind) -> Ranking:
        floor = self._floor
        return ranking(kind.duty_set.by_value(floor.unit, floor.of, floor.skill))

    def _chosen(self, maxima: Quotas) -> Quotas:
        parts = by_day_part(quota for quota in maxima if quota.group in self._groups)
        caps = tuple(quota for some in parts.values() for quota in self._tightest(some))
        return tuple(cap for cap, price in zip(caps, self._prices(caps), strict=True) if price)

    def _tightest(self, caps: Sequence[Quota]) -> Quotas:
        """Of one part of the day: those that count the most duties, with the fewest places."""

        def looseness(some: Quotas) -> tuple[int, int]:
            counted = (self._demand.counting_for(kind, some).bit_count() for kind in self._values)
            return -sum(counted), places(some)

        return min(additive(caps), key=looseness)

    def _prices(self, caps: Quotas) -> list[Fraction]:
        """The most that a place holds. A duty's value is shared among the places that it takes."""
        prices = [Fraction(0)] * len(caps)
        for kind, values in self._values.items():
            for taken, duties in self._demand.by_quotas(kind, caps).items():
                for position in taken:
                    share = Fraction(extreme(values, duties).value, len(taken))
                    prices[position] = max(prices[position], share)
        return prices

    def _held(self, caps: Quotas) -> int:
        prices = zip(caps, self._prices(caps), strict=True)
        return math.floor(sum(cap.number * price for cap, price in prices))

    def _elsewhere(self, nurse: str, day: int) -> Extreme:
        """The most that the nurse can work where no maximum counts, and what rules out more."""
        kind, line = self._demand.kinds[nurse], self._demand.lines[nurse]
        free = ~self._demand.counting_for(kind, self._caps[day])
        value, beyond = extreme(self._values[kind], line.possible[day] & free)
        return Extreme(value, beyond & free)

    def surplus(self) -> Surplus | None:
        held_by, days = cache(self._held), self._floor.days
        held = sum(held_by(caps) for caps in self._caps.values())
        whole = {
            nurse: _rounded_up(floor.amount, self._values[self._demand.kinds[nurse]])
            for nurse, floor in self._floors.items()
        }
        if sum(whole.values()) <= held or not any(self._caps.values()):
            return None
        free = {nurse: sum(self._elsewhere(nurse, day).value for day in days) for nurse in whole}
        stated = {nurse: floor.amount for nurse, floor in self._floors.items()}
        for amounts in (stated, whole):
            least = {nurse: amount for nurse, amount in amounts.items() if amount > free[nurse]}
            available = held + sum(free[nurse] for nurse in least)
            if sum(least.values()) > available and self._counts_any(least):
                return self._fact(least, held, available, rounded=amounts is whole)
        return None

    def _counts_any(self, nurses: Mapping[str, int]) -> bool:
        kinds, days = set(map(self._demand.kinds.__getitem__, nurses)), set(self._caps.values())
        return any(self._demand.counting_for(kind, caps) for kind in kinds for caps in days)

    def _fact(
        self, least: Mapping[str, int], held: int, available: int, *, rounded: bool
    ) -> Surplus:
        reasons = {Requirement(self._floors[nurse].rule, nurse) for nurse in least}
        first = min(reasons).rule
        for day, caps in self._caps.items():
            reasons |= required(caps, day)
            for nurse in least:
                reasons |= self._demand.lines[nurse].why_not(
                    day, self._elsewhere(nurse, day).beyond
                )
        return Surplus(
            requirements=in_order(reasons),
            shortfall=Shortfall(first, sum(least.values()), available),
            measure=self._floor.measure,
            least=least,
            maxima=rules_of(cap for caps in set(self._caps.values()) for cap in caps),
            daily_places=tuple(map(places, self._caps.values())),
            unlimited=available - held,
            rounded=rounded,
        )


def _rounded_up(amount: int, values: Ranking) -> int:
    step = math.gcd(*(value for value, _ in values)) or 1
    return -(-amount // step) * step
