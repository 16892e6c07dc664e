"""Locking a period's rosters, for as short as can be: on SQLite it holds up every writer."""

from collections.abc import Callable
from typing import TypeVar

from django.db import transaction
from django.db.models import Max

from scheduler.models import Draft
from scheduler.rosters.drafts import draft_of
from wards.models import Period

TRIES = 3

_Result = TypeVar("_Result")


def lock_draft(period: Period) -> Draft:
    """The draft, held until the transaction ends. All changes to a period's rosters queue here."""
    return Draft.objects.select_for_update().get_or_create(period=period)[0]


def lock_ward_and_draft(period: Period) -> Draft:
    """Always in this order, so that two changes cannot wait for each other."""
    period.ward.lock()
    return lock_draft(period)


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
            if _state(period, lock_ward_and_draft(period)) == seen:
                return store()
    with transaction.atomic():
        return prepare(lock_ward_and_draft(period))()


def _state(period: Period, draft: Draft) -> tuple[object, ...]:
    """A change to the ward's set-up or staff leaves a line in its audit trail."""
    latest = Max("pk")
    return (
        draft.revision,
        draft.pins,
        period.versions.aggregate(at=latest),
        period.ward.audit.aggregate(at=latest),
    )
