"""The search that Repair and "Why?" share."""

from collections.abc import Callable

from scheduler.models import Job
from scheduler.proposals.job import ChangeQuestion, Proposal
from scheduler.rosters.changes import differences
from solvers.repair.search import smallest_change
from solvers.repair.task import Task
from solvers.roster import Place
from solvers.rules import Rule


def task_of(job: Job, question: ChangeQuestion, wanted: tuple[Rule, ...] | None = None) -> Task:
    """The pins, the past and the next period's days are fixed."""
    problem, begun = job.snapshot.problem, dict(question.begun)
    past = [day for day, shifts in begun.items() if len(shifts) == len(problem.shifts)]
    days = (*past, *range(job.snapshot.layout.days, problem.days))
    fixed = {Place(nurse.id, day) for nurse in problem.nurses for day in days}
    fixed.update(question.pins)
    return Task(problem, job.start_cells, frozenset(fixed), begun, wanted)


def propose(
    job: Job, question: ChangeQuestion, task: Task, should_stop: Callable[[], bool]
) -> Proposal:
    found = smallest_change(
        task,
        time_limit=job.time_limit,
        patience=question.patience,
        should_stop=should_stop,
    )
    changes = differences(task.roster, found.roster or task.roster)
    return Proposal(changes=changes, proved=found.proved)
