"""The search of "Why?": the smallest change that grants a wish, or the rules against it."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace

from django.utils.translation import gettext as _

from scheduler.diagnosis.clashes import Explainer
from scheduler.jobs.reporter import Reporter
from scheduler.models import Job
from scheduler.proposals.search import propose, task_of
from scheduler.why.job import Obstacle, WhyAnswer, WhyQuestion
from solvers.diagnosis import find_conflict
from solvers.diagnosis.loosening import loosened_for
from solvers.diagnosis.words import causes
from solvers.findings import Finding
from solvers.pins import with_pins
from solvers.problem import Problem
from solvers.repair.granting import SOURCE as WISH_ITSELF
from solvers.repair.granting import as_hard_rules
from solvers.repair.task import Task
from solvers.roster import Place, parse_cell
from solvers.rules import OFF, WORK, Rule, Score, Total
from wards.snapshot import WISH_SOURCE

SETTLED = "settled"
"""The source of a rule that no page can change."""


def search(job: Job, question: WhyQuestion, reporter: Reporter[WhyAnswer]) -> WhyAnswer:
    wish = _wish(job, question)
    task = task_of(job, question, as_hard_rules(job.snapshot.problem, wish))
    if ranking := _is_shift_ranking(wish.rule):
        rules = (*task.problem.rules, *_no_extra_shifts(task, job.snapshot.layout.days))
        task = replace(task, problem=replace(task.problem, rules=rules))
    reporter.report(_("Looking for the smallest change…"))
    proposal = propose(job, question, task, reporter.should_stop)
    found = WhyAnswer(changes=proposal.changes, proved=proposal.proved, no_extra_shifts=ranking)
    if found.changes or not found.proved:
        return found
    found = replace(found, breaks_rules=bool(task.breaches))
    reporter.report(_("It cannot be granted. Looking for the rules that forbid it…"), found)
    return replace(found, causes=list(_causes(job, question, task, reporter.should_stop)))


def _wish(job: Job, question: WhyQuestion) -> Finding:
    return Finding(
        rule=job.snapshot.problem.rules[question.rule],
        rule_index=question.rule,
        hard=False,
        amount=1,
        sentence=question.sentence,
        cells=tuple(question.cells),
        nurse=question.nurse,
        day=question.day,
    )


def _is_shift_ranking(rule: Rule | None) -> bool:
    """A request for a day counts shifts, and a wish for a weekend names no shift."""
    if not isinstance(rule, Score) or rule.source != WISH_SOURCE:
        return False
    return rule.unit == "days" and {OFF, WORK}.isdisjoint(rule.of)


def _no_extra_shifts(task: Task, days: int) -> Iterator[Total]:
    """A ranking chooses between shifts. It asks for no more work, of the nurse or a colleague."""
    nurses = defaultdict(list)
    for nurse, line in task.roster.items():
        nurses[sum(len(parse_cell(cell)) for cell in line[:days])].append(nurse)
    label, period = _("No extra shift for a shift ranking"), tuple(range(days))
    for most, keys in nurses.items():
        yield Total(
            label=label, source=SETTLED, nurses=tuple(keys), unit="shifts", days=period, max=most
        )


def _causes(
    job: Job, question: WhyQuestion, task: Task, should_stop: Callable[[], bool]
) -> Iterator[Obstacle]:
    problem = _with_the_wish(job, question, task)
    conflict = find_conflict(problem, seconds=job.time_limit, should_stop=should_stop)
    explainer = Explainer(problem, job.snapshot.layout, question.ward, job.period_id)
    for cause in causes(problem, conflict.requirements if conflict else ()):
        if cause.rule.source != WISH_ITSELF:
            link = (
                None if cause.rule.source == SETTLED else explainer.link(cause.rule, cause.nurses)
            )
            page = (link.label, link.url) if link else ()
            yield Obstacle(cause.sentence, *page)


def _with_the_wish(job: Job, question: WhyQuestion, task: Task) -> Problem:
    """All that the search had to keep, as rules. What the draft breaks is no cause."""
    pins = {Place(nurse, day): task.roster[nurse][day] for nurse, day in question.pins}
    problem = with_pins(loosened_for(task.problem, task.roster), pins)
    rules = (*problem.rules, *_settled(job, task), *(task.wanted or ()))
    return replace(problem, rules=tuple(rule for rule in rules if rule.hard))


def _settled(job: Job, task: Task) -> Iterator[Rule]:
    """The shifts that have begun, and the next period's: who works them, and who does not."""
    shifts = [shift.id for shift in task.problem.shifts]
    later = dict.fromkeys(range(job.snapshot.layout.days, task.problem.days), shifts)
    for label, days in ((_("Already begun"), task.begun), (_("Published"), later)):
        for nurse, line in task.roster.items():
            about = Total(label=label, source=SETTLED, nurses=(nurse,), unit="shifts")
            for day, settled in days.items():
                worked = dict(parse_cell(line[day]))
                here = replace(about, days=(day,))
                for shift in (shift for shift in settled if shift in worked):
                    yield replace(here, of=(shift,), skill=worked[shift], min=1)
                if others := tuple(shift for shift in settled if shift not in worked):
                    yield replace(here, of=others, max=0)
