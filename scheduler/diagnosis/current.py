"""Which of a period's clashes remain after the ward has changed. Nothing here solves."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from django.utils.translation import gettext as _

from scheduler.diagnosis.applying import PendingRemedy
from scheduler.diagnosis.breaches import Spot, spots_of
from scheduler.diagnosis.changes import agency_remedy
from scheduler.diagnosis.clashes import Explainer, plain_conflicts
from scheduler.diagnosis.job import DiagnosisQuestion
from scheduler.diagnosis.outcome import Outcome, verdict_holds
from scheduler.diagnosis.report import Clash, DiagnosisReport, Remedy
from scheduler.diagnosis.steps import BookAgency
from scheduler.jobs.questions import last_asked
from scheduler.models import Job
from scheduler.models.jobs import GENERATE
from scheduler.publishing.editable import EditableRoster
from scheduler.rosters.drafts import is_blank
from scheduler.rosters.judged import JudgedRoster
from scheduler.rosters.open_shifts import OpenShift, agency_needs
from solvers.pins import with_pins
from solvers.problem import Problem
from solvers.result import Conflict, Requirement
from solvers.roster import Place, Roster
from solvers.rules import Cover, Pair, Rule, Run, Spread
from wards.models import Period
from wards.refusal import Refusal
from wards.snapshot import Snapshot


class CurrentDiagnosis:
    """The last Generate's verdict and its explanation, held against the ward as it is now."""

    def __init__(self, period: Period) -> None:
        self.roster = EditableRoster.of_draft(period)
        self.period, self.snapshot, self.pins = period, self.roster.snapshot, self.roster.pins
        generated = last_asked(period, GENERATE)
        self.outcome = Outcome.of(generated) if generated else Outcome()
        self.generated = generated if self.outcome.verdict else None
        self.job = last_asked(period, DiagnosisQuestion.kind) if self.generated else None

    @cached_property
    def stale(self) -> bool:
        job = self.generated
        return job is not None and not verdict_holds(job, self.outcome, self.snapshot, self.pins)

    @cached_property
    def draft_is_legal(self) -> bool:
        return not self.roster.blank and self.roster.evaluation.legal

    @cached_property
    def report(self) -> DiagnosisReport:
        generated, stored = self.generated, DiagnosisReport.of(self.job)
        if not (generated and stored):
            return self._counted(generated.pinned if generated and not self.stale else self.pins)
        if not self.stale:
            return stored
        return DiagnosisReport() if self.draft_is_legal else self._updated(stored, generated)

    def remedy(self, key: str) -> tuple[Remedy, PendingRemedy]:
        """Raises `Refusal` unless it is on offer and can still be applied."""
        offered = self.report.remedies
        for remedy in (*offered, *filter(None, (each.lowering for each in offered))):
            if remedy.key == key and (pending := self._pending(remedy)).actions:
                return remedy, pending
        raise Refusal(_("That remedy has been applied already, or is no longer on offer."))

    def _pending(self, remedy: Remedy) -> PendingRemedy:
        return PendingRemedy(self.period, self.snapshot, self._gaps, remedy.steps)

    @cached_property
    def _gaps(self) -> list[OpenShift]:
        """Those of the roster that the remedies were tried on, by today's demand."""
        cells: Roster = self.job.start_cells if self.job else self.roster.cells
        return [] if is_blank(cells) else JudgedRoster(self.snapshot, cells).open_shifts

    def _counted(self, pins: Mapping[Place, str]) -> DiagnosisReport:
        problem, period = with_pins(self.snapshot.problem, pins), self.period
        explainer = Explainer(problem, self.snapshot.layout, period.ward_id, period.pk)
        return explainer.report(plain_conflicts(self.snapshot, pins))

    def _updated(self, stored: DiagnosisReport, generated: Job) -> DiagnosisReport:
        # Through the stored form, as the job's has come.
        now = with_pins(Snapshot.from_data(self.snapshot.to_data()).problem, self.pins)
        change = _ProblemChange(with_pins(generated.snapshot.problem, generated.pinned), now)
        counted_then = plain_conflicts(generated.snapshot, generated.pinned)
        counted = self._counted(self.pins)
        fresh = [(clash, _spots(now, clash)) for clash in counted.clashes]
        unmatched = list(fresh)
        clashes: list[Clash] = []
        settled_days: set[int] = set()
        for clash in stored.clashes:
            spots = _spots(change.before, clash)
            recounted = next((pair for pair in unmatched if _overlap(spots, pair[1])), None)
            remedies = [self._remaining(remedy) for remedy in clash.remedies]
            clash = replace(clash, remedies=list(filter(None, remedies)), searched=False)
            if recounted:
                unmatched.remove(recounted)
                clashes.append(replace(recounted[0], remedies=clash.remedies))
            elif clash.requirements and change.keeps(clash.requirements):
                clashes.append(clash)
            elif any(_overlap(spots, others) for _clash, others in fresh):
                continue
            elif all(remedies) and self._may_stand(clash, change, counted_then):
                clashes.append(replace(clash, doubtful=True))
            else:
                settled_days |= _days(spots)
        clashes += [clash for clash, _places in unmatched]
        agency = stored.agency and self._remaining(stored.agency, settled_days)
        return DiagnosisReport(clashes=clashes, more_clashes=counted.more_clashes, agency=agency)

    def _may_stand(
        self, clash: Clash, change: "_ProblemChange", counted: Collection[Conflict]
    ) -> bool:
        """For a clash that is no longer proved, and none of whose remedies has been applied."""
        if not clash.requirements:
            return True
        rules = change.before.rules
        demand = [one for one in clash.requirements if isinstance(rules[one.rule], Cover)]
        others = [one for one in clash.requirements if one not in demand]
        days = _days(_spots(change.before, clash))
        if change.keeps(others) and any(g.day in days for g in self._gaps):
            return True
        # Counting found it and no longer does, or it has lost a cause that it cannot do without.
        was_counted = any(set(one.requirements) == set(clash.requirements) for one in counted)
        return not (was_counted or (clash.irreducible and any(map(change.drops, others))))

    def _remaining(self, remedy: Remedy, settled_days: Collection[int] = ()) -> Remedy | None:
        """What is left to do of it, if anything."""
        match remedy.steps:
            case [BookAgency(days=days)]:
                gaps = [g for g in self._gaps if g.day in days and g.day not in settled_days]
                count = len(agency_needs(self.snapshot.problem, gaps))
                return agency_remedy(gaps, count, self.period.pk) if gaps else None
        return None if remedy.steps and self._pending(remedy).is_done else remedy


def remaining_clash(period: Period) -> str:
    """A sentence on the first clash that a search found and that is not known to be gone."""
    if not period.jobs.filter(kind=DiagnosisQuestion.kind).exclude(answer=None).exists():
        return ""
    current = CurrentDiagnosis(period)
    if current.draft_is_legal or not (clashes := current.report.clashes):
        return ""
    first = min(clashes, key=lambda clash: clash.doubtful)
    if first.doubtful:
        return _("This may still stand in the way: %s.") % first.headline
    return _("No roster can keep every rule: %s.") % first.headline


@dataclass(frozen=True)
class _ProblemChange:
    before: Problem
    after: Problem

    def keeps(self, requirements: Collection[Requirement]) -> bool:
        """Whether the same is still asked of the same nurses, so that a proof carries over."""
        if _cast(self.before) != _cast(self.after):
            return False
        return all(
            any(_terms(rule) == _terms(self.before.rules[one.rule]) for rule in self._heirs(one))
            for one in requirements
        )

    def drops(self, one: Requirement) -> bool:
        """Whether its leave, pin or policy no longer binds that nurse on that day at all."""
        return not any(
            one.nurse in (None, *self.after.nurses_of(rule)) and _has_day(rule, one.day)
            for rule in self._by_source[self.before.rules[one.rule].source]
        )

    def _heirs(self, one: Requirement) -> list[Rule]:
        """The rules of the same source that reach all its nurses and days."""
        old = self.before.rules[one.rule]
        nurses = set(self.before.nurses_of(old)) if one.nurse is None else {one.nurse}

        def reaches(rule: Rule) -> bool:
            now = set(self.after.nurses_of(rule))
            if not (nurses == now if isinstance(old, Cover | Pair | Spread) else nurses <= now):
                return False
            return _days_of(rule) == _days_of(old) if one.day is None else _has_day(rule, one.day)

        return list(filter(reaches, self._by_source[old.source]))

    @cached_property
    def _by_source(self) -> Mapping[str | None, list[Rule]]:
        rules = defaultdict(list)
        for rule in self.after.rules:
            if rule.hard:
                rules[rule.source].append(rule)
        return rules


def _cast(problem: Problem) -> object:
    """Who can work what, without the names."""
    nurses = {replace(nurse, name=None) for nurse in problem.nurses}
    return nurses, {replace(shift, name=None) for shift in problem.shifts}, problem.same_day


def _terms(rule: Rule) -> Rule:
    rule = replace(rule, label=None, nurses=None)
    return rule if isinstance(rule, Run) else replace(rule, days=None)


def _days_of(rule: Rule) -> Collection[int] | None:
    return None if isinstance(rule, Run) else rule.days


def _has_day(rule: Rule, day: int | None) -> bool:
    days = _days_of(rule)
    return day is None or days is None or day in days


def _spots(problem: Problem, clash: Clash) -> set[Spot]:
    return spots_of(problem, Conflict(requirements=clash.requirements))


def _days(spots: set[Spot]) -> set[int]:
    return {day for source, _nurse, day in spots if source is None and day is not None}


def _overlap(spots: set[Spot], others: set[Spot]) -> bool:
    """Clashes on different days may share a policy, and are still two."""
    if _days(spots) and _days(others):
        return not _days(spots).isdisjoint(_days(others))
    return not spots.isdisjoint(others)
