"""The changes that might settle a conflict. None is shown until a roster is found with it."""

import copy
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice, zip_longest
from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduler.agency.gaps import OpenShift
from scheduler.diagnosis.case import Booking, Case
from scheduler.diagnosis.clashes import policy_of
from scheduler.diagnosis.report import Link, Remedy
from solvers.pins import SOURCE as PIN_SOURCE
from solvers.problem import Problem
from solvers.result import Conflict
from solvers.roster import Place
from solvers.wording import Names, all_of
from wards.snapshot import DemandLine

MOST_OF_A_KIND = 4
WEEK = 7


class Change(NamedTuple):
    remedy: Remedy
    case: Case
    """With the change made."""


class Changes:
    def __init__(self, case: Case, problem: Problem, period_id: int) -> None:
        """The conflicts are those of `problem`."""
        self._rules = problem.rules
        self._case, self._plan, self._period = case, case.recipe.plan, period_id
        self._ward, self._names = self._plan.ward.pk, Names(problem)

    def for_conflict(self, conflict: Conflict) -> Iterator[Sequence[Change]]:
        """Each a list of which the first that works is enough. The kinds take turns."""
        kinds = (self._pins(conflict), self._leave(conflict), self._policies(conflict))
        turns = zip_longest(*(islice(kind, MOST_OF_A_KIND) for kind in kinds))
        return filter(None, chain.from_iterable(turns))

    def _places(self, conflict: Conflict, source: str) -> list[Place]:
        return [
            Place(nurse, day)
            for index, nurse, day in conflict.requirements
            if self._rules[index].source == source and nurse is not None and day is not None
        ]

    def _pins(self, conflict: Conflict) -> Iterator[Sequence[Change]]:
        for place in dict.fromkeys(self._places(conflict, PIN_SOURCE)):
            values = {"nurse": self._names.nurse(place.nurse), "day": self._names.day(place.day)}
            remedy = Remedy(sentence=_("Unpin %(nurse)s on %(day)s") % values, unpin=place)
            pins = {other: cell for other, cell in self._case.pins.items() if other != place}
            yield [Change(remedy, replace(self._case, pins=pins))]

    def _leave(self, conflict: Conflict) -> Iterator[Sequence[Change]]:
        """The shortest first. Moving it is kinder than declining it."""
        places = self._places(conflict, "leave")
        involved = [
            booking
            for booking in self._case.leave
            if any(nurse == booking.nurse and day in booking.days for nurse, day in places)
        ]
        for booking in sorted(involved, key=lambda booking: len(booking.days)):
            moves = islice(self._other_dates(booking, {day for _, day in places}), 2)
            yield [self._rebooked(booking, new) for new in (*moves, None)]

    def _other_dates(self, booking: Booking, busy: set[int]) -> Iterator[Booking]:
        """On the same days of the week, and within the period, where a roster can vouch for it."""
        member = next(member for member in self._plan.members if member.key == booking.nurse)
        taken = busy | member.away | member.leave
        for weeks in (1, -1, 2, -2, 3, -3):
            new = Booking(booking.nurse, booking.first + WEEK * weeks, booking.last + WEEK * weeks)
            inside = new.first in self._plan.days and new.last in self._plan.days
            if inside and taken.isdisjoint(new.days):
                yield new

    def _rebooked(self, old: Booking, new: Booking | None) -> Change:
        members = list(self._plan.members)
        index, member = next((i, m) for i, m in enumerate(members) if m.key == old.nurse)
        freed, added = set(old.days) - member.away, set(new.days if new else ())
        excused = member.excused - freed | (added if member.excused & freed else set())
        members[index] = replace(member, leave=member.leave - freed | added, excused=excused)
        values = {"nurse": member.name, "dates": self._names.days(old.days)}
        if new:
            template = _("Move the leave of %(nurse)s (%(dates)s) to %(new)s")
            values["new"] = self._names.days(new.days)
        else:
            template = _("Take back the leave of %(nurse)s, %(dates)s")
        link = Link(_("Open Leave"), "leave", (self._ward,))
        recipe = replace(self._case.recipe, plan=replace(self._plan, members=tuple(members)))
        return Change(
            Remedy(sentence=template % values, links=(link,)), replace(self._case, recipe=recipe)
        )

    def _policies(self, conflict: Conflict) -> Iterator[Sequence[Change]]:
        rules = (self._rules[requirement.rule] for requirement in conflict.requirements)
        for pk, label in {policy_of(rule): rule.label for rule in rules}.items():
            if pk is None:
                continue
            policies = tuple(map(copy.copy, self._case.recipe.policies))
            next(policy for policy in policies if policy.pk == pk).must = False
            remedy = Remedy(
                sentence=_("Change “%(policy)s” from a must to a preference") % {"policy": label},
                links=(Link(_("Open the policy"), "policy", (self._ward, pk)),),
            )
            recipe = replace(self._case.recipe, policies=policies)
            yield [Change(remedy, replace(self._case, recipe=recipe))]

    def agency(self, gaps: Sequence[OpenShift]) -> Change:
        """Needing fewer there comes to the same for the ward's own nurses."""
        count = sum(gap.missing for gap in gaps)
        places = [f"{gap} (×{gap.missing})" if gap.missing > 1 else str(gap) for gap in gaps]
        sentence = ngettext(
            "Book %(count)d agency shift, or lower the demand by one: %(places)s",
            "Book %(count)d agency shifts, or lower the demand by as many: %(places)s",
            count,
        ) % {"count": count, "places": _listed(places)}
        links = (
            Link(
                _("Book agency staff") if count > 1 else _("See the open shifts"),
                "open-shifts",
                (self._period,),
            ),
            Link(_("Open Demand"), "demand", (self._ward,)),
        )
        demand = tuple(_less(line, gaps) for line in self._plan.demand)
        recipe = replace(self._case.recipe, plan=replace(self._plan, demand=demand))
        remedy = Remedy(sentence=sentence, links=links, fills=gaps[0].key if count == 1 else None)
        return Change(remedy, replace(self._case, recipe=recipe))


def _listed(places: list[str]) -> str:
    """Each has a comma of its own."""
    shown, more = places[:MOST_OF_A_KIND], len(places) - MOST_OF_A_KIND
    return all_of(["; ".join(shown), _("%d more") % more]) if more > 0 else "; ".join(shown)


def _less(line: DemandLine, gaps: Sequence[OpenShift]) -> DemandLine:
    filled: Counter[int] = Counter()
    for gap in gaps:
        if gap.line.day_part == line.day_part and (line.for_anyone or gap.line.label == line.label):
            filled[gap.day] += gap.missing
    return replace(
        line,
        minimum=tuple(max(0, count - filled[day]) for day, count in enumerate(line.minimum)),
        maximum=tuple(n and max(0, n - filled[day]) for day, n in enumerate(line.maximum)),
    )
