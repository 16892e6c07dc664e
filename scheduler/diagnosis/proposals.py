"""Changes of the size that a count calls for. A roster must still be found with each."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, cycle, islice

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduler.diagnosis.case import ApprovedLeave, DiagnosisCase
from scheduler.diagnosis.changes import CandidateRemedy, RemedyBuilder
from scheduler.diagnosis.repeats import cover_days, leading
from scheduler.diagnosis.report import PageLink, Remedy
from scheduler.planning.candidates import StaffPool, with_service
from scheduler.planning.staff import level_names, level_of, with_staff
from solvers.capacity import Capacity, Overfull, Shortage, Surplus
from solvers.problem import Problem
from solvers.result import Conflict
from solvers.rules import Cover
from solvers.wording import Names
from wards.capacity.counts import CountWording
from wards.policies.facts import PeriodNurse
from wards.snapshot import DEMAND_SOURCE, DemandLine

FURTHER_SIZES = 2
"""What just passes the count may still have no roster, so larger changes are tried too."""
MOST_ADDED_BEYOND_THE_COUNT = 8

Move = tuple[ApprovedLeave, ApprovedLeave | None]


class SizedRemedies:
    def __init__(
        self,
        case: DiagnosisCase,
        changes: RemedyBuilder,
        problem: Problem,
        conflict: Conflict,
        should_stop: Callable[[], bool],
    ) -> None:
        """The conflict is one of `problem`, and the changes are made to `case`."""
        self._case, self._facts, self._changes = case, case.inputs.facts, changes
        self._problem, self._conflict, self._should_stop = problem, conflict, should_stop
        self._days = cover_days(problem, conflict)
        covers = (problem.rules[one.rule] for one in conflict.requirements)
        self._covers = {rule for rule in covers if isinstance(rule, Cover)}

    def __iter__(self) -> Iterator[Iterator[CandidateRemedy]]:
        """Each a series of which the first that works is enough."""
        fact = leading(self._conflict)
        if isinstance(fact, Surplus | Overfull):
            yield self._raised_maxima()
        yield self._moved_leave()
        if isinstance(fact, Shortage) and (fact.lasting or not self._bookings()):
            yield self._added_nurses(fact)

    def _is_gone(self, case: DiagnosisCase) -> bool:
        """Whether counting no longer finds anything about the same demand on these days."""
        problem, own = case.problem, {(rule.source, rule.period) for rule in self._covers}
        capacity = Capacity(problem)
        is_surplus = isinstance(leading(self._conflict), Surplus)
        return not any(
            isinstance(rule := problem.rules[index], Cover)
            and (rule.source, rule.period) in own
            and day in self._days
            for found in (capacity.surpluses() if is_surplus else capacity.shortfalls())
            for index, _nurse, day in found.requirements
        )

    def _raised_maxima(self) -> Iterator[CandidateRemedy]:
        """A place at a time, on the largest shifts first, and at night only if it must be."""
        capped = {
            (rule.period, rule.skill, rule.nurses)
            for rule in self._covers
            if rule.source == DEMAND_SOURCE and rule.max is not None
        }
        lines = [x for x in self._facts.demand if (x.day_part, x.level, x.holders) in capped]
        lines.sort(key=lambda line: -max(most or 0 for most in line.maximum))
        by_day = [x for x in lines if not all(s.night for s in self._facts.staffing[x.day_part])]
        for some in dict.fromkeys(filter(None, (tuple(by_day), tuple(lines)))):
            yield from self._raised(some)

    def _raised(self, lines: Sequence[DemandLine]) -> Iterator[CandidateRemedy]:
        def by(places: int) -> CandidateRemedy:
            return self._changes.raise_maxima(Counter(islice(cycle(lines), places)))

        sizes = range(1, len(lines) * len(self._facts.members) + 1)
        least = bisect_left(sizes, True, key=lambda places: self._is_gone(by(places).case))
        yield from map(by, sizes[least : least + 1 + FURTHER_SIZES])

    def _bookings(self) -> list[ApprovedLeave]:
        """The leave in the conflict: first what takes most of its days, then the shortest."""
        places = [
            (nurse, day)
            for index, nurse, day in self._conflict.requirements
            if self._problem.rules[index].source == "leave"
        ]
        taken = {
            booking: sum(nurse == booking.nurse and day in booking.days for nurse, day in places)
            for booking in self._case.leave
        }
        return sorted(filter(taken.get, taken), key=lambda each: (-taken[each], len(each.days)))

    def _moved_leave(self) -> Iterator[CandidateRemedy]:
        """Of several nurses at once. `RemedyBuilder` tries each leave alone."""
        bookings, rebooked = self._bookings(), self._changes.rebooked
        if len(bookings) < 2:
            return
        needed = self._enough_of(bookings)
        if len(needed) < 2:
            return
        spare = [booking for booking in bookings if booking not in needed]
        larger = [[*needed, *spare[:more]] for more in range(min(FURTHER_SIZES, len(spare)) + 1)]
        yield from (rebooked(self._elsewhere(some)) for some in larger)
        yield from (rebooked([(booking, None) for booking in some]) for some in larger)

    def _enough_of(self, bookings: Sequence[ApprovedLeave]) -> list[ApprovedLeave]:
        """Without which the count passes, and of which none can stay; nothing if there is none."""

        def passes(some: Sequence[ApprovedLeave]) -> bool:
            change = self._changes.rebooked([(booking, None) for booking in some])
            return not self._should_stop() and self._is_gone(change.case)

        count = bisect_left(range(len(bookings) + 1), True, key=lambda n: passes(bookings[:n]))
        needed = list(bookings[:count]) if count <= len(bookings) else []
        for booking in needed[:-1]:
            if passes(others := [other for other in needed if other != booking]):
                needed = others
        return needed

    def _elsewhere(self, bookings: Sequence[ApprovedLeave]) -> list[Move]:
        """Each to the dates on which the fewest are on leave, or taken back if it has none."""
        away = Counter(chain.from_iterable(member.leave for member in self._facts.members))
        moves: list[Move] = []
        for booking in bookings:
            own = {
                day for old, new in moves if new and old.nurse == booking.nurse for day in new.days
            }
            dates = self._changes.other_dates(booking, self._days | own)
            new = min(dates, key=lambda each: max(away[day] for day in each.days), default=None)
            away.update(new.days if new else ())
            moves.append((booking, new))
        return moves

    def _added_nurses(self, fact: Shortage) -> Iterator[CandidateRemedy]:
        """The fewest full-timers with whom the count passes, of the kind easiest to come by."""
        kinds = StaffPool(self._case.inputs)
        # A full-timer may do more than the best of the staff, so fewer than are lacking may do.
        most = fact.load.lacking(fact.load.most) + MOST_ADDED_BEYOND_THE_COUNT
        sizes, fewest = range(1, most + 1), {}
        for model in kinds.added_by_grade():

            def passes(count: int, model: PeriodNurse = model) -> bool:
                return not self._should_stop() and self._is_gone(self._with(kinds, model, count))

            fewest[model.key] = bisect_left(sizes, True, key=passes), model
        least, model = min(fewest.values(), key=lambda pair: pair[0])
        for count in sizes[least : least + 1 + FURTHER_SIZES]:
            remedy = Remedy(
                sentence=self._adding(fact, kinds, model, count),
                links=(PageLink(_("Open Staff"), "staff", (self._facts.ward.pk,)),),
            )
            yield CandidateRemedy(remedy, self._with(kinds, model, count))

    def _with(self, kinds: StaffPool, model: PeriodNurse, count: int) -> DiagnosisCase:
        added = [replace(model, key=f"{model.key}-{number}") for number in range(count)]
        skilled = [member.key for member in added] if model.key in kinds.skilled else []
        inputs = with_staff(self._case.inputs, [*self._facts.members, *added], skilled)
        return replace(self._case, inputs=inputs)

    def _adding(self, fact: Shortage, kinds: StaffPool, model: PeriodNurse, count: int) -> str:
        if CountWording(Names(self._problem)).are_seniors(fact.load.crew):
            text = ngettext("Add one more senior", "Add %(count)d more seniors", count)
        else:
            text = ngettext("Add one more nurse", "Add %(count)d more nurses", count)
        terms = [_("full-time")]
        if self._facts.levels:
            terms.append(level_names(self._facts)[level_of(model)])
        if model.key in kinds.experienced:
            terms.append(with_service(model))
        if model.key in kinds.skilled:
            terms.append(_("with the further skills that the demand asks for"))
        values = {"what": text % {"count": count}, "terms": _(", ").join(terms)}
        return _("%(what)s (%(terms)s)") % values
