"""Who can take a vacant shift and at what cost, and why the others cannot."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from django.db import transaction
from django.utils.translation import gettext as _

from scheduler.absence.events import Replaced
from scheduler.absence.vacancies import Vacancy, vacancies, with_shift
from scheduler.proposals.preview import Hours, duty_words, hours_with, in_words
from scheduler.publishing.duties import dated_shifts_in
from scheduler.publishing.editable import EditableRoster
from scheduler.rosters.changes import Change
from scheduler.rosters.findings import finding_key
from solvers.repair.effects import Effect
from solvers.roster import DAY_OFF, Assignment, format_cell, parse_cell
from solvers.rules import Cover
from wards.events import storage
from wards.models import Period, User
from wards.refusal import Refusal
from wards.snapshot import NurseInfo


class WayToCover(NamedTuple):
    """One way for a nurse to work the shift."""

    change: Change
    effect: Effect
    unfilled: list[str]
    """The vacancy's needs that it does not help."""
    helps: bool

    @property
    def rank(self) -> tuple[int, float, bool]:
        return len(self.unfilled), self.effect.cost, self.change.before != DAY_OFF


@dataclass(frozen=True)
class Replacement:
    nurse: NurseInfo
    way: WayToCover
    before: str
    after: str
    hours: Hours
    unmet: list[str]
    cautions: list[str]

    @property
    def is_off(self) -> bool:
        return self.way.change.before == DAY_OFF


class UnableNurse(NamedTuple):
    nurse: NurseInfo
    sentences: list[str]


class Candidates(NamedTuple):
    able: list[Replacement]
    """The best first."""
    unable: list[UnableNurse]


def candidates(vacancy: Vacancy) -> Candidates:
    """Ranked by what they fill, the ward's cost, being off that day, and hours under contract."""
    roster, found = vacancy.roster, Candidates([], [])
    absent = {row.nurse_id for row in vacancy.lost if row.is_away}
    for nurse in roster.layout.nurses:
        if nurse.pk not in absent:
            outcome = _consider(vacancy, nurse)
            if isinstance(outcome, Replacement):
                found.able.append(outcome)
            else:
                found.unable.append(UnableNurse(nurse, outcome))
    found.able.sort(key=lambda one: (one.way.rank, one.hours.after - one.hours.contract))
    return found


@transaction.atomic
def give_shift(period: Period, user: User, key: str, nurse: str, cell: str) -> str:
    """Make the change, if it is still the one that the page offered. Says what it did."""
    roster = EditableRoster.of(period, lock=True)
    vacancy = next((each for each in vacancies(roster) if each.key == key), None)
    if vacancy is None or not vacancy.needs:
        raise Refusal(_("Nothing more was changed: that shift no longer needs a replacement."))
    if nurse not in roster.layout.nurse:
        raise Refusal(_("Nothing was changed: that nurse is no longer on this roster."))
    offer = _consider(vacancy, roster.layout.nurse[nurse])
    if not isinstance(offer, Replacement):
        raise Refusal(_("Nothing was changed. %(why)s.") % {"why": "; ".join(offer)})
    if offer.way.change.after != cell:
        raise Refusal(_("Nothing was changed: the roster has changed meanwhile. Check it again."))
    dated_shifts = dated_shifts_in(roster.layout, nurse, offer.way.change.day, cell)
    codes = {level.name: level.code or level.name for level in roster.layout.levels}
    shifts = tuple(replace(each.stored, level=codes.get(each.level, "")) for each in dated_shifts)
    what = Replaced(offer.nurse.pk, vacancy.dated_shift.date, shifts)
    roster.apply([offer.way.change], user, what)
    if row := next((row for row in vacancy.lost if not row.replacement), None):
        row.replacement = offer.way.change
        row.save()
    return storage.in_words(what)


def _consider(vacancy: Vacancy, nurse: NurseInfo) -> Replacement | list[str]:
    roster, layout = vacancy.roster, vacancy.roster.layout
    ways = [_way(vacancy, change) for change in dict.fromkeys(_changes(vacancy, nurse))]
    good = [way for way in ways if way.helps and way.effect.legal]
    if not good:
        return _why_not(vacancy, nurse, ways)
    best = min(good, key=lambda way: way.rank)
    return Replacement(
        nurse=nurse,
        way=best,
        before=duty_words(layout, nurse.key, best.change.before),
        after=duty_words(layout, nurse.key, best.change.after),
        hours=hours_with(roster, nurse.key, [best.change]),
        unmet=in_words(layout, roster.cells, best.effect.unmet),
        cautions=[
            *roster.waiting_leave.against([best.change]),
            *roster.draft_warnings([best.change]),
        ],
    )


def _way(vacancy: Vacancy, change: Change) -> WayToCover:
    effect, needs = vacancy.roster.effect([change]), vacancy.needs
    helped = {finding_key(finding) for finding in (*effect.resolved, *effect.granted)}
    unfilled = [need.sentence for need in needs if finding_key(need) not in helped]
    return WayToCover(change, effect, unfilled, helps=len(unfilled) < len(needs))


def _changes(vacancy: Vacancy, nurse: NurseInfo) -> Iterator[Change]:
    """On a day off, as a double, or in place of a shift that has not begun."""
    roster, day = vacancy.roster, vacancy.day
    cell = roster.cells[nurse.key][day]
    duty, doubles = parse_cell(cell), [set(each) for each in roster.snapshot.problem.same_day]
    for added in _assignments(vacancy, nurse):
        others = [each for each in duty if each.shift != added.shift]
        movable = (each for each in duty if not roster.clock.has_begun(day, each.shift))
        for kept in (others, *([each for each in others if each != gone] for gone in movable)):
            allowed = not kept or {added.shift, *(each.shift for each in kept)} in doubles
            if allowed and added not in duty:
                yield Change(
                    nurse.key, day, cell, with_shift(roster, format_cell(tuple(kept)), added)
                )


def _assignments(vacancy: Vacancy, nurse: NurseInfo) -> Iterator[Assignment]:
    """The shift itself first, then any other that staffs a part of the day which is short."""
    roster, (own, level) = vacancy.roster, vacancy.assignment
    problem = roster.snapshot.problem
    covers = [need.rule for need in vacancy.needs if isinstance(need.rule, Cover)]
    shifts = [own, *(shift for rule in covers for shift in problem.shifts_covering(rule.period))]
    levels = [*(rule.skill for rule in covers if rule.skill), nurse.level]
    if level and nurse.level and not covers:
        levels.append(level)
    for shift in dict.fromkeys(shifts):
        if not roster.clock.has_ended(vacancy.day, shift):
            yield from (Assignment(shift, each) for each in dict.fromkeys(levels))


def _why_not(vacancy: Vacancy, nurse: NurseInfo, ways: list[WayToCover]) -> list[str]:
    roster = vacancy.roster
    cell = roster.cells[nurse.key][vacancy.day]
    words = {"nurse": nurse.name, "duty": duty_words(roster.layout, nurse.key, cell)}
    there = any(each.shift == vacancy.assignment.shift for each in parse_cell(cell))
    if there or not ways:
        return [_("%(nurse)s already works %(duty)s") % words]
    way = next((way for way in ways if way.helps), None)
    if way is None:
        template = _("%(nurse)s would not fill the gap: %(need)s")
        return [template % {**words, "need": need} for need in ways[0].unfilled]
    impossible = [finding for finding in way.effect.broken if finding.rule is None]
    return [
        _("%(nurse)s is needed on %(duty)s: %(need)s") % {**words, "need": finding.sentence}
        if isinstance(finding.rule, Cover) and not finding.cells
        else finding.sentence
        for finding in impossible or way.effect.broken
    ]
