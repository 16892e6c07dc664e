"""The changes that might settle a conflict. None is shown until a roster is found with it."""

import copy
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain, islice, zip_longest
from typing import Any, NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduler.diagnosis.case import ApprovedLeave, DiagnosisCase
from scheduler.diagnosis.clashes import policy_of
from scheduler.diagnosis.report import PageLink, Remedy
from scheduler.diagnosis.steps import BookAgency, MoveLeave, RaiseMaximum, SoftenPolicy
from scheduler.rosters.open_shifts import AgencyNeed, OpenShift, agency_needs
from solvers.pins import SOURCE as PIN_SOURCE
from solvers.problem import Problem
from solvers.result import Conflict
from solvers.roster import Place
from solvers.wording import Names, all_of
from wards.policies.facts import PeriodNurse
from wards.snapshot import DemandLine

MOST_OF_A_KIND = 4
WEEK = 7


class CandidateRemedy(NamedTuple):
    remedy: Remedy
    case: DiagnosisCase
    """With the change made."""


class RemedyBuilder:
    def __init__(self, case: DiagnosisCase, problem: Problem, period_id: int) -> None:
        """The conflicts are those of `problem`."""
        self._problem, self._rules = problem, problem.rules
        self._case, self._facts, self._period = case, case.inputs.facts, period_id
        self._ward, self._names = self._facts.ward.pk, Names(problem)

    def for_conflict(self, conflict: Conflict) -> Iterator[Sequence[CandidateRemedy]]:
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

    def _pins(self, conflict: Conflict) -> Iterator[Sequence[CandidateRemedy]]:
        for place in dict.fromkeys(self._places(conflict, PIN_SOURCE)):
            values = {"nurse": self._names.nurse(place.nurse), "day": self._names.day(place.day)}
            remedy = Remedy(sentence=_("Unpin %(nurse)s on %(day)s") % values, unpin=place)
            pins = {other: cell for other, cell in self._case.pins.items() if other != place}
            yield [CandidateRemedy(remedy, replace(self._case, pins=pins))]

    def _leave(self, conflict: Conflict) -> Iterator[Sequence[CandidateRemedy]]:
        """The shortest first. Moving it is kinder than declining it."""
        places = self._places(conflict, "leave")
        involved = [
            booking
            for booking in self._case.leave
            if any(nurse == booking.nurse and day in booking.days for nurse, day in places)
        ]
        for booking in sorted(involved, key=lambda booking: len(booking.days)):
            moves = islice(self.other_dates(booking, {day for _, day in places}), 2)
            yield [self.rebooked([(booking, new)]) for new in (*moves, None)]

    def other_dates(self, booking: ApprovedLeave, busy: set[int]) -> Iterator[ApprovedLeave]:
        """On the same weekdays, from today on, and in the period, so that a roster can test it."""
        member = next(member for member in self._facts.members if member.key == booking.nurse)
        past = range((self._facts.ward.today() - self._facts.start).days)
        taken = busy | member.away | member.leave | set(past)
        for weeks in (1, -1, 2, -2, 3, -3):
            new = ApprovedLeave(
                booking.nurse, booking.first + WEEK * weeks, booking.last + WEEK * weeks
            )
            inside = new.first in self._facts.days and new.last in self._facts.days
            if inside and taken.isdisjoint(new.days):
                yield new

    def rebooked(
        self, moves: Sequence[tuple[ApprovedLeave, ApprovedLeave | None]]
    ) -> CandidateRemedy:
        """Each leave moved to its new days, or taken back for None."""
        members = {member.key: member for member in self._facts.members}
        for old, new in moves:
            members[old.nurse] = _with_leave_moved(members[old.nurse], old, new)
        remedy = Remedy(
            sentence=". ".join(self._move_in_words(old, new) for old, new in moves),
            links=(PageLink(_("Open Leave"), "leave", (self._ward,)),),
            steps=tuple(
                MoveLeave(**old._asdict(), to=(new.first, new.last) if new else None)
                for old, new in moves
            ),
        )
        return self._with_facts(remedy, members=tuple(members.values()))

    def _move_in_words(self, old: ApprovedLeave, new: ApprovedLeave | None) -> str:
        values = {"nurse": self._names.nurse(old.nurse), "dates": self._names.days(old.days)}
        if new is None:
            return _("Take back the leave of %(nurse)s, %(dates)s") % values
        values["new"] = self._names.days(new.days)
        return _("Move the leave of %(nurse)s (%(dates)s) to %(new)s") % values

    def raise_maxima(self, raised: Mapping[DemandLine, int]) -> CandidateRemedy:
        """Each line's "at most" grows by its number, on every day that has one."""
        steps = tuple(
            RaiseMaximum(
                day_part=line.day_part, skill=line.level or line.skill, by=by, before=maxima(line)
            )
            for line, by in raised.items()
        )
        lines = all_of([_raise_in_words(line, by) for line, by in raised.items()])
        remedy = Remedy(
            sentence=_("Raise “at most” %(lines)s") % {"lines": lines},
            links=(PageLink(_("Open Demand"), "demand", (self._ward,)),),
            steps=steps,
        )
        demand = tuple(_raised(line, raised.get(line, 0)) for line in self._facts.demand)
        return self._with_facts(remedy, demand=demand)

    def _with_facts(self, remedy: Remedy, **fields: Any) -> CandidateRemedy:
        inputs = replace(self._case.inputs, facts=replace(self._facts, **fields))
        return CandidateRemedy(remedy, replace(self._case, inputs=inputs))

    def _policies(self, conflict: Conflict) -> Iterator[Sequence[CandidateRemedy]]:
        rules = (self._rules[requirement.rule] for requirement in conflict.requirements)
        for pk, label in {policy_of(rule): rule.label for rule in rules}.items():
            if pk is None:
                continue
            policies = tuple(map(copy.copy, self._case.inputs.policies))
            next(policy for policy in policies if policy.pk == pk).must = False
            remedy = Remedy(
                sentence=_("Change “%(policy)s” from a must to a preference") % {"policy": label},
                links=(PageLink(_("Open the policy"), "policy", (self._ward, pk)),),
                steps=(SoftenPolicy(policy=pk),),
            )
            inputs = replace(self._case.inputs, policies=policies)
            yield [CandidateRemedy(remedy, replace(self._case, inputs=inputs))]

    def agency(self, gaps: Sequence[OpenShift]) -> CandidateRemedy:
        needs = agency_needs(self._problem, gaps)
        remedy = agency_remedy(gaps, len(needs), self._period)
        demand = tuple(less_demand(line, needs) for line in self._facts.demand)
        return self._with_facts(remedy, demand=demand)


def agency_remedy(gaps: Sequence[OpenShift], count: int, period_id: int) -> Remedy:
    """`count` agency shifts fill the gaps. Needing fewer comes to the same for the ward's own."""
    places = [f"{gap} (×{gap.missing})" if gap.missing > 1 else str(gap) for gap in gaps]
    if count == sum(gap.missing for gap in gaps):
        template = ngettext(
            "Book %(count)d agency shift, or lower the demand by one: %(places)s",
            "Book %(count)d agency shifts, or lower the demand by as many: %(places)s",
            count,
        )
    else:
        template = ngettext(
            "Book %(count)d agency shift, or lower the demand: %(places)s",
            "Book %(count)d agency shifts, or lower the demand: %(places)s",
            count,
        )
    return Remedy(
        sentence=template % {"count": count, "places": shortened(places)},
        links=(PageLink(_("See the open shifts"), "open-shifts", (period_id,)),),
        steps=(BookAgency(days=tuple(sorted({gap.day for gap in gaps}))),),
    )


def maxima(line: DemandLine) -> tuple[int | None, ...]:
    """As the Demand page has them, before agency staff are taken off."""
    agency = Counter(duty.day for duty in line.agency)
    return tuple(None if n is None else n + agency[day] for day, n in enumerate(line.maximum))


def _raised(line: DemandLine, by: int) -> DemandLine:
    return replace(line, maximum=tuple(None if n is None else n + by for n in line.maximum))


def _raise_in_words(line: DemandLine, by: int) -> str:
    before = set(maxima(line)) - {None}
    if len(before) == 1 and (most := before.pop()) is not None:
        values = {"line": line.label, "before": most, "after": most + by}
        return _("for %(line)s from %(before)d to %(after)d") % values
    return _("for %(line)s by %(count)d") % {"line": line.label, "count": by}


def _with_leave_moved(
    member: PeriodNurse, old: ApprovedLeave, new: ApprovedLeave | None
) -> PeriodNurse:
    freed, added = set(old.days) - member.away, set(new.days if new else ())
    excused = member.excused - freed | (added if member.excused & freed else set())
    return replace(member, leave=member.leave - freed | added, excused=excused)


def shortened(parts: Sequence[str]) -> str:
    """The first few, each of which may have a comma of its own."""
    shown, more = parts[:MOST_OF_A_KIND], len(parts) - MOST_OF_A_KIND
    return all_of(["; ".join(shown), _("%d more") % more]) if more > 0 else "; ".join(shown)


def less_demand(line: DemandLine, needs: Sequence[AgencyNeed]) -> DemandLine:
    filled = Counter(need.day for need in needs if need.counts_for(line))
    return replace(
        line,
        minimum=tuple(max(0, count - filled[day]) for day, count in enumerate(line.minimum)),
        maximum=tuple(n and max(0, n - filled[day]) for day, n in enumerate(line.maximum)),
    )
