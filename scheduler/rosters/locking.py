"""Doing the slow part of a change before its transaction. On SQLite that holds up every writer."""

from collections.abc import Callable
from typing import TypeVar

from django.db import transaction
from django.db.models import Max

from scheduler.models import Draft
from scheduler.rosters.drafts import draft_of, lock_draft
from wards.models import Period

TRIES = 3

_Result = TypeVar("_Result")


def prepare_then_store(
    period: Period, prepare: Callable[[Draft], Callable[[], _Result]]
) -> _Result:
    """`prepare` only reads, and gives the step that stores, which runs with ward and draft locked.

    If either has changed in between, it prepares again: in the end under the locks, so that a
    stream of edits cannot put it off for ever.
    """
    for _try in range(TRIES):
        draft = draft_of(period)
        seen = _state(period, draft)
        store = prepare(draft)
        with transaction.atomic():
            if _state(period, _lock(period)) == seen:
                return store()
    with transaction.atomic():
        return prepare(_lock(period))()


def _lock(period: Period) -> Draft:
    period.ward.lock()
    return lock_draft(period)


def _state(period: Period, draft: Draft) -> tuple[object, ...]:
    """A change to the ward's set-up or staff leaves a line in its audit trail."""
    latest = Max("pk")
    return (
        draft.revision,
        draft.pins,
        period.versions.aggregate(at=latest),
        period.ward.audit.aggregate(at=latest),
    )
