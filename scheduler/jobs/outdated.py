"""Whether a job is still about the ward as it is."""

from dataclasses import replace

from scheduler.models import Job
from solvers.errors import ProblemError
from solvers.problem import Problem
from wards.models import Period
from wards.problems import take_snapshot
from wards.snapshot import Snapshot


def is_outdated(job: Job, now: Snapshot) -> bool:
    """Whether the job was given other rules, staff or wishes."""
    # Through the stored form, as the job's snapshot has come.
    return _facts(Snapshot.from_data(now.to_data()).problem) != _facts(job.snapshot.problem)


def ward_has_changed(period: Period, job: Job) -> bool:
    try:
        return is_outdated(job, take_snapshot(period))
    except ProblemError:
        return True


def _facts(problem: Problem) -> Problem:
    """Without the labels, whose words depend on the language and the release."""
    return replace(
        problem,
        name="",
        period_names={},
        objectives=tuple(replace(goal, name=None) for goal in problem.objectives),
        rules=tuple(replace(rule, label=None) for rule in problem.rules),
    )
