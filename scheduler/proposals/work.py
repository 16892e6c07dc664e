"""A worker's part that Repair and "Why?" share."""

from scheduler.jobs.answering import Answer, Desk
from scheduler.models import Job
from scheduler.rosters.changes import differences
from solvers.repair.search import smallest_change
from solvers.repair.task import Task
from solvers.roster import Place
from solvers.rules import Rule


def task_of(job: Job, wanted: tuple[Rule, ...] | None = None) -> Task:
    """The pins, the past and the next period's days are fixed."""
    problem, begun = job.snapshot.problem, dict(job.question["begun"])
    past = [day for day, shifts in begun.items() if len(shifts) == len(problem.shifts)]
    days = (*past, *range(job.snapshot.layout.days, problem.days))
    fixed = {Place(nurse.id, day) for nurse in problem.nurses for day in days}
    fixed.update(Place(*place) for place in job.question["pins"])
    return Task(problem, job.start_cells, frozenset(fixed), begun, wanted)


def search(job: Job, desk: Desk, task: Task) -> Answer:
    found = smallest_change(
        task,
        time_limit=job.time_limit,
        patience=job.question["patience"],
        should_stop=desk.should_stop,
    )
    changes = differences(task.roster, found.roster or task.roster)
    return {"changes": [list(change) for change in changes], "proved": found.proved}
