"""Putting a question about a period to the workers."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from scheduler.installation.job_kinds import QUESTIONS
from scheduler.jobs.requests import queue_job, ready_snapshot
from scheduler.models import Draft, Job
from scheduler.rosters.locking import prepare_then_store
from solvers.roster import Roster
from wards.models import Period, User
from wards.snapshot import Snapshot


def ask(
    period: Period,
    user: User | None,
    kind: str,
    question: Mapping[str, Any],
    *,
    snapshot: Snapshot | None = None,
    cells: Roster | None = None,
    **settings: Any,
) -> Job:
    """Queue a question in place of the period's last one of its kind. Raises `Refusal`.

    It is about the ward and the draft as they are now, unless `snapshot` and `cells` say
    otherwise. `settings` are the job's `time_limit`, `solver` and `seed`. The very same
    question, while still under way, is not asked again.
    """
    fields = {"queue": QUESTIONS[kind].queue, "question": question, **settings}

    def prepare(draft: Draft) -> Callable[[], Job]:
        return partial(store, draft, snapshot or ready_snapshot(period))

    def store(draft: Draft, about: Snapshot) -> Job:
        last = last_asked(period, kind)
        if last and last.active and last.question == question and not last.stop_requested:
            same_settings = all(getattr(last, name) == value for name, value in settings.items())
            if same_settings and last.draft_revision == draft.revision:
                return last
        return queue_job(draft, user, kind, about, cells, **fields)

    return prepare_then_store(period, prepare)


def last_asked(period: Period, kind: str) -> Job | None:
    return period.jobs.filter(kind=kind).last()
