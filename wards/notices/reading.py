"""Notices in words, for a page or an email."""

import datetime
from collections.abc import Iterable
from typing import NamedTuple

from django.utils.text import Truncator

from wards.events import Event, Names
from wards.events.storage import event_of, names_in, safely
from wards.mail.sending import one_line
from wards.models import Notice
from wards.notices.events import NoticeEvent

_LONGEST_SUBJECT = 200


class WordedNotice(NamedTuple):
    pk: int
    at: datetime.datetime
    subject: str
    text: str


def worded(notices: Iterable[Notice]) -> list[WordedNotice]:
    """With people under their present names. A notice without a kind has its words already."""
    events = [(notice, event_of(notice)) for notice in notices]
    names = names_in(event for _notice, event in events)
    return [
        WordedNotice(notice.pk, notice.at, *_subject_and_text(notice, event, names))
        for notice, event in events
    ]


def _subject_and_text(notice: Notice, event: Event | None, names: Names) -> tuple[str, str]:
    if not notice.kind:
        return notice.subject, notice.text
    if not isinstance(event, NoticeEvent):
        return safely(None, names), ""
    subject = Truncator(one_line(safely(event.words, names))).chars(_LONGEST_SUBJECT)
    text = safely(lambda names: "\n".join(filter(None, event.lines(names))), names)
    return subject[:_LONGEST_SUBJECT], text
