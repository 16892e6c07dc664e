"""The worker finds a period's conflicts, and tries remedies by solving."""

import threading
import time
from collections.abc import Iterable
from dataclasses import replace

from django.utils.translation import gettext as _

from scheduler.diagnosis.breaches import Spot, breaches, excusing, spot_of, spots_of
from scheduler.diagnosis.case import DiagnosisCase
from scheduler.diagnosis.changes import CandidateRemedy, RemedyBuilder
from scheduler.diagnosis.clashes import MOST_CLASHES, Explainer, plain_conflicts
from scheduler.diagnosis.job import DiagnosisQuestion
from scheduler.diagnosis.proposals import SizedRemedies
from scheduler.diagnosis.repeats import folded
from scheduler.diagnosis.report import Clash, DiagnosisReport, Remedy
from scheduler.jobs.reporter import Reporter
from scheduler.models import Job
from scheduler.rosters.drafts import is_blank
from scheduler.rosters.open_shifts import is_open_shift, open_shifts
from solvers.diagnosis import find_conflict, instant_conflicts
from solvers.diagnosis.loosening import loosened_for
from solvers.errors import ProblemError
from solvers.evaluation import evaluate, vet
from solvers.methods import solve
from solvers.pins import SOURCE as PIN_SOURCE
from solvers.problem import Problem, empty_roster
from solvers.repair.search import smallest_change
from solvers.repair.task import Task
from solvers.result import Conflict, Progress
from solvers.roster import Roster

SECONDS_A_CONFLICT = 10.0
SECONDS_A_TRIAL = 4.0


def search(
    job: Job, question: DiagnosisQuestion, reporter: Reporter[DiagnosisReport]
) -> DiagnosisReport:
    """The job's cells are the best roster there is, whose gaps show where to look.

    They are blank if none was found. Only what settles the whole period can then be offered.
    """
    return _Diagnoser(job, question.case(), reporter).run()


class _Diagnoser:
    def __init__(self, job: Job, case: DiagnosisCase, reporter: Reporter[DiagnosisReport]) -> None:
        self._job, self._reporter = job, reporter
        self._case, self._roster = case, job.start_cells
        self._problem = self._case.problem
        self._blank = is_blank(self._roster)
        self._gaps = [] if self._blank else open_shifts(job.snapshot, self._roster)
        broken = () if self._blank else breaches(self._problem, self._roster)
        self._broken = {spot_of(rule, one) for _, rule, one in broken}
        self._deadline = time.monotonic() + job.time_limit
        self._undecided = False
        """Whether a trial has ended with neither a roster nor a proof that there is none."""

    def _over(self) -> bool:
        return self._reporter.should_stop() or time.monotonic() > self._deadline

    def run(self) -> DiagnosisReport:
        self._reporter.report(_("Looking for the rules that clash…"))
        conflicts, ward = self._conflicts(), self._case.inputs.facts.ward
        explainer = Explainer(
            self._problem, self._job.snapshot.layout, ward.pk, self._job.period_id
        )
        report = explainer.report(conflicts)
        findings = () if self._blank else evaluate(self._problem, self._roster).breaches
        report.gave_way = [finding.sentence for finding in findings if not is_open_shift(finding)]
        if self._gaps:
            report.agency = self._verified(
                self._changes(self._without_lost_pins(set())).agency(self._gaps), set()
            )
        for clash, conflict in zip(report.clashes, conflicts, strict=False):
            self._reporter.report(_("Trying what would help…"), report)
            self._find_remedies(clash, conflict)
            if report.agency in clash.remedies:
                report.agency = None
        return report

    def _conflicts(self) -> list[Conflict]:
        """Until each rule that the roster breaks has its explanation."""
        counted = plain_conflicts(self._job.snapshot, self._case.pins)
        if self._blank and not counted:
            found = find_conflict(self._problem, seconds=SECONDS_A_CONFLICT, should_stop=self._over)
            return [found] if found else []
        conflicts = list(counted)
        explained = set().union(*(spots_of(self._problem, conflict) for conflict in conflicts))
        while self._broken - explained and len(conflicts) < MOST_CLASHES:
            rest = excusing(self._problem, self._roster, explained)
            conflict = find_conflict(rest, seconds=SECONDS_A_CONFLICT, should_stop=self._over)
            if conflict is None:
                break
            conflicts.append(conflict)
            known, explained = explained, explained | spots_of(self._problem, conflict)
            if self._broken - explained == self._broken - known:
                break
        return [*counted, *folded(self._problem, conflicts[len(counted) :])]

    def _without_lost_pins(self, spots: set[Spot]) -> DiagnosisCase:
        """A pin that gave way is gone from the draft, so it counts only in its own conflict."""
        gone = self._broken - spots
        pins = {at: cell for at, cell in self._case.pins.items() if (PIN_SOURCE, *at) not in gone}
        return replace(self._case, pins=pins)

    def _changes(self, case: DiagnosisCase) -> RemedyBuilder:
        return RemedyBuilder(case, self._problem, self._job.period_id)

    def _find_remedies(self, clash: Clash, conflict: Conflict) -> None:
        spots = spots_of(self._problem, conflict)
        gaps = [gap for gap in self._gaps if (None, None, gap.day) in spots]
        case, self._undecided = self._without_lost_pins(spots), False
        changes = self._changes(case)
        counted = SizedRemedies(case, changes, self._problem, conflict, self._over)
        agency: list[Iterable[CandidateRemedy]] = [[changes.agency(gaps)]] if gaps else []
        for choices in (*counted, *agency, *changes.for_conflict(conflict)):
            tried = (self._verified(change, self._broken - spots) for change in choices)
            if remedy := next(filter(None, tried), None):
                clash.remedies.append(remedy)
        clash.remedies.sort(key=lambda remedy: not remedy.settles_all)
        clash.searched = not (self._blank or self._undecided or self._over())

    def _verified(self, change: CandidateRemedy, elsewhere: set[Spot]) -> Remedy | None:
        """A remedy if there is a roster that breaks nothing, or only what is broken elsewhere."""
        problem = change.case.problem
        start = {**empty_roster(problem), **self._roster}
        if self._has_roster(problem, start):
            return replace(change.remedy, settles_all=True)
        if not elsewhere:
            return None
        lenient = loosened_for(problem, start, lambda rule, one: spot_of(rule, one) in elsewhere)
        return change.remedy if self._has_roster(lenient, start) else None

    def _has_roster(self, problem: Problem, start: Roster) -> bool:
        if vet(problem, start):
            return True
        if self._over() or next(instant_conflicts(problem), None):
            return False
        musts = replace(problem, rules=tuple(rule for rule in problem.rules if rule.hard))
        if not self._blank and self._repairs(musts, start):
            return True
        return not self._over() and self._solves(musts, start)

    def _repairs(self, problem: Problem, start: Roster) -> bool:
        """A few changed cells settle most remedies, far sooner than searching the whole period."""
        try:
            found = smallest_change(
                Task(problem, start),
                time_limit=SECONDS_A_TRIAL,
                patience=SECONDS_A_TRIAL,
                should_stop=self._over,
            )
        except ProblemError:
            return False
        return bool(found.roster and vet(problem, found.roster))

    def _solves(self, problem: Problem, start: Roster) -> bool:
        found = threading.Event()

        def note(progress: Progress) -> None:
            if progress.best:
                found.set()

        result = solve(
            problem,
            time_limit=SECONDS_A_TRIAL,
            start=start,
            on_progress=note,
            should_stop=lambda: found.is_set() or self._over(),
            explain=False,
        )
        self._undecided |= result.status == "unknown"
        return bool(result.solutions)
