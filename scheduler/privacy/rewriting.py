"""Taking a person out of stored text and events."""

from collections.abc import Callable, Collection
from functools import partial
from typing import Any

from django.db.models import QuerySet

from scheduler.privacy.mentions import Mentions
from wards.events.base import Visitor, dump
from wards.events.storage import event_of

_NO_ACCOUNT = 0


def rewrite_text(rows: QuerySet[Any], mentions: Mentions, by: str, *columns: str) -> None:
    """For what users typed, and for the prose of earlier releases."""
    for column in columns:
        longest = rows.model._meta.get_field(column).max_length
        for pk, text in list(rows.exclude(**{column: ""}).values_list("pk", column)):
            if (rewritten := mentions.replace(text, by)) != text:
                rows.model.objects.filter(pk=pk).update(**{column: rewritten[:longest]})


def rewrite_events(
    rows: QuerySet[Any], mentions: Mentions, by: str, accounts: Collection[int] = ()
) -> None:
    """Clean the text that users typed, and drop the ids of those accounts.

    A nurse's id stays, since their row is renamed.
    """
    clean = partial(mentions.replace, by=by)
    visitor = Visitor(text=clean, account=lambda pk: _NO_ACCOUNT if pk in accounts else pk)
    for row in rows.exclude(kind="").only("kind", "data"):
        event = event_of(row, visitor)
        data = dump(event)["data"] if event else _with_every_text(row.data, clean)
        if data != row.data:
            rows.model.objects.filter(pk=row.pk).update(data=data)


def _with_every_text(data: object, clean: Callable[[str], str]) -> object:
    """In an event that cannot be read, any text may be a name."""
    if isinstance(data, dict):
        return {key: _with_every_text(value, clean) for key, value in data.items()}
    if isinstance(data, list):
        return [_with_every_text(value, clean) for value in data]
    return clean(data) if isinstance(data, str) else data
