"""Applying a remedy: what is left to do of its steps, first in words and then for real."""

import datetime
import hashlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import F, Q
from django.utils.translation import gettext as _

from scheduler.absence import planned
from scheduler.agency.booking import add_agency_shifts, shifts_to_book
from scheduler.agency.events import AgencyBooked, listed, stored
from scheduler.diagnosis.changes import less_demand, maxima, shortened
from scheduler.diagnosis.events import BoundChange, DemandRemedied
from scheduler.diagnosis.steps import (
    BookAgency,
    LowerMinimum,
    MoveLeave,
    RaiseMaximum,
    SoftenPolicy,
    Step,
)
from scheduler.rosters.open_shifts import OpenShift, agency_needs
from scheduler.rosters.versions import current_publication
from wards import wording
from wards.audit.trail import record
from wards.demand import when_of
from wards.leave import decisions
from wards.models import Leave, Period, User
from wards.policies.changes import change_policy
from wards.policies.listing import plain_words
from wards.refusal import Refusal
from wards.setup.needs import set_minimum_on
from wards.snapshot import Snapshot


class Action(NamedTuple):
    lines: Sequence[str]
    """What it changes."""
    notes: Sequence[str]
    """What else follows from it."""
    run: Callable[[User], None]


@dataclass(frozen=True)
class PendingRemedy:
    period: Period
    snapshot: Snapshot
    gaps: Sequence[OpenShift]
    steps: Sequence[Step]

    @cached_property
    def actions(self) -> list[Action]:
        """Without the steps that have been made. Raises `Refusal` if one no longer fits."""
        return list(filter(None, map(self._action, self.steps)))

    @property
    def is_done(self) -> bool:
        try:
            return not self.actions
        except Refusal:
            return False

    @property
    def lines(self) -> list[str]:
        return [line for action in self.actions for line in action.lines]

    @property
    def summary(self) -> str:
        return shortened(self.lines)

    @property
    def notes(self) -> list[str]:
        return list(dict.fromkeys(note for action in self.actions for note in action.notes))

    @property
    def fingerprint(self) -> str:
        """Changes with what the head nurse agrees to."""
        return hashlib.sha256(repr((self.lines, self.notes)).encode()).hexdigest()

    @transaction.atomic
    def apply(self, user: User, seen: str) -> None:
        """All of it or none. The caller locked the ward before this was worked out."""
        if seen != self.fingerprint:
            raise Refusal(_("Nothing was changed: the ward has changed meanwhile. Check it again."))
        try:
            for action in self.actions:
                action.run(user)
        except ValidationError as error:
            raise Refusal(" ".join([_("Nothing was changed."), *error.messages])) from error

    def _action(self, step: Step) -> Action | None:
        match step:
            case BookAgency():
                return self._book(step)
            case LowerMinimum():
                return self._lower(step)
            case RaiseMaximum():
                return self._raise(step)
            case MoveLeave():
                return self._move(step)
            case SoftenPolicy():
                return self._soften(step)

    def _book(self, step: BookAgency) -> Action | None:
        gaps = [gap for gap in self.gaps if gap.day in step.days]
        if not gaps:
            return None
        shifts = shifts_to_book(self.period, agency_needs(self.snapshot.problem, gaps))
        notes = [_("Wardroster does not contact the agency: book the nurses with them yourself.")]
        if current_publication(self.period):
            notes.append(_("The published roster shows them at once, as a new version."))
        lines = [AgencyBooked.sentence % {"shift": words} for words in listed(stored(shifts))]
        return Action(lines, notes, lambda user: add_agency_shifts(self.period, user, shifts))

    def _lower(self, step: LowerMinimum) -> Action | None:
        needs = agency_needs(self.snapshot.problem, (g for g in self.gaps if g.day in step.days))
        pairs = [(line, less_demand(line, needs)) for line in self.snapshot.layout.demand]
        ward, lowered, changes = self.period.ward, [], []
        for day, (line, less) in product(step.days, pairs):
            if less.minimum[day] < line.minimum[day]:
                agency, date = sum(duty.day == day for duty in line.agency), self._date(day)
                before, after = line.minimum[day] + agency, less.minimum[day] + agency
                lowered.append((line, date, after))
                changes.append(BoundChange("minimum", line.label, date, before, after))

        def run(user: User) -> None:
            for line, date, minimum in lowered:
                set_minimum_on(ward, line, date, minimum)
            record(ward, user, DemandRemedied(tuple(changes)))

        note = _("Those shifts will have fewer nurses. Other dates keep their demand.")
        return Action(list(map(str, changes)), [note], run) if changes else None

    def _raise(self, step: RaiseMaximum) -> Action | None:
        ward, dates = self.period.ward, (self.period.start, self.period.end)
        demand = {(x.day_part, x.level or x.skill): x for x in self.snapshot.layout.demand}
        if (line := demand.get((step.day_part, step.skill))) is None:
            return None
        now = maxima(line)
        pairs = zip(step.before, now, strict=True)
        if all(new is None or (old is not None and new >= old + step.by) for old, new in pairs):
            return None
        if now != step.before:
            raise Refusal(
                _("“At most” for %s has changed since this remedy was found.") % line.label
            )
        rows = ward.demands.filter(
            Q(date=None) | Q(date__range=dates),
            day_part__key=step.day_part,
            skill__key=step.skill,
            maximum__isnull=False,
        )
        changes = [
            BoundChange("maximum", line.label, when_of(row), row.maximum, row.maximum + step.by)
            for row in rows
            if row.maximum is not None
        ]

        def run(user: User) -> None:
            rows.update(maximum=F("maximum") + step.by)
            record(ward, user, DemandRemedied(tuple(changes)))

        note = _("Demand is the ward's, so this holds in other periods too.")
        return Action(list(map(str, changes)), [note], run)

    def _move(self, step: MoveLeave) -> Action | None:
        if (nurse := self.snapshot.layout.nurse.get(step.nurse)) is None:
            return None
        first, last = self._date(step.first), self._date(step.last)
        approved = Leave.objects.filter(nurse=nurse.pk, status=Leave.Status.APPROVED)
        there = approved.filter(first_day__lte=last, last_day__gte=first)
        if not there:
            return None
        leave = there.filter(first_day=first, last_day=last, sudden=False).first()
        if leave is None:
            raise Refusal(
                _("The leave of %s has changed since this remedy was found.") % nurse.name
            )
        values, notes = decisions.describe(leave), []
        if current_publication(self.period):
            notes.append(_("The published roster keeps its shifts until you publish a new one."))
        if step.to is None:
            line = _("The leave of %(nurse)s, %(dates)s, waits for a decision again") % values
            return Action([line], notes, lambda user: planned.take_back_approval(leave, user))
        moved = Leave(
            nurse=leave.nurse,
            first_day=self._date(step.to[0]),
            last_day=self._date(step.to[1]),
            paid=leave.paid,
            reason=leave.reason,
        )

        def run(user: User) -> None:
            planned.delete(leave, user, give_back=False)
            planned.grant(moved, user, despite_cover=True, take_off=False)

        values["new"] = wording.date_range(moved.first_day, moved.last_day)
        return Action(
            [_("The leave of %(nurse)s moves from %(dates)s to %(new)s") % values], notes, run
        )

    def _soften(self, step: SoftenPolicy) -> Action | None:
        policy = self.period.ward.policies.filter(pk=step.policy, must=True, active=True).first()
        if policy is None:
            return None
        before, policy.must = plain_words(policy), False
        values = {"before": before, "after": plain_words(policy)}
        return Action(
            [_("The policy %(before)s becomes %(after)s") % values],
            [_("Policies are the ward's, so this holds in other periods too.")],
            lambda user: change_policy(policy, list(policy.nurses.all()), user),
        )

    def _date(self, day: int) -> datetime.date:
        return self.period.start + datetime.timedelta(day)
