"""Telling a nurse something, and saying who was not reached.

No page says by itself that anyone "is told". It wraps the action in `reporting(request)`, which
names those who get an email, those who only have a notice in the app, and those to ring.
"""

import datetime
from collections import defaultdict
from collections.abc import Container, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar

from django.conf import settings
from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest
from django.urls import reverse
from django.utils import timezone
from django.utils.html import format_html
from django.utils.text import get_text_list
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from wards.access import Role, access_to
from wards.events.base import dump
from wards.mail.sending import address_of, enqueue, mail_is_stuck
from wards.models import Notice, Nurse
from wards.notices.events import NoticeEvent
from wards.notices.tasks import mail_notices

NEAR_HOURS = 24
"""For a shift that starts so soon, nobody can count on the nurse opening the app in time."""
NEAR = datetime.timedelta(hours=NEAR_HOURS)

_MOST_NAMED = 5
"""Of those who were reached. Those who were not are all named."""

_written: ContextVar[list[int]] = ContextVar("written")


def can_sign_in(nurse: Nurse) -> bool:
    return nurse.user is not None and nurse.user.is_active and not nurse.archived


def _gets_mail(nurse: Nurse) -> bool:
    return bool(settings.MAIL_ENABLED and address_of(nurse))


def obstacle(nurse: Nurse) -> str:
    """Why a notice cannot reach the nurse, or "" if it can."""
    if can_sign_in(nurse) or _gets_mail(nurse):
        return ""
    if nurse.archived:
        return _("no longer on the staff")
    if nurse.user is not None:
        return _("account disabled")
    return _("no account, and mail is not set up") if nurse.email else _("no account or email")


def too_near_words() -> str:
    return _("no email, and it concerns a shift within %d hours") % NEAR_HOURS


def notify(nurse: Nurse, event: NoticeEvent, *, topic: str = "", near: bool = False) -> Notice:
    """Show a notice in the app, and have it mailed once the transaction commits.

    `near` says that it concerns a shift within `NEAR`.
    """
    mailed = _gets_mail(nurse)
    notice = nurse.notices.create(
        **dump(event),
        mail_due=timezone.now() if mailed else None,
        unreachable=bool(obstacle(nurse)),
        ring=near and (not mailed or _mail_is_stuck()),
        topic=topic,
    )
    if mailed:
        transaction.on_commit(lambda: enqueue(mail_notices))
    _written.get([]).append(notice.pk)
    return notice


@contextmanager
def reporting(request: HttpRequest) -> Iterator[None]:
    """Afterwards, say on the next page who was told by the notices written here, and who was not.

    The notices are read again, so those of a transaction that was rolled back do not count.
    """
    written: list[int] = []
    token = _written.set(written)
    try:
        yield
    finally:
        _written.reset(token)
    nurses = Nurse.objects.filter(notices__in=written, erased=False).distinct()
    others = [n for n in nurses.select_related("user", "ward") if n.user != request.user]
    if others:
        near = Notice.objects.filter(pk__in=written, ring=True).values_list("nurse", flat=True)
        _report(request, others, set(near))


def _report(request: HttpRequest, nurses: Sequence[Nurse], near: Container[int]) -> None:
    stuck, ward = _mail_is_stuck(), nurses[0].ward
    mailed = [nurse for nurse in nurses if _gets_mail(nurse) and not stuck]
    in_app = [n for n in nurses if can_sign_in(n) and n not in mailed and n.pk not in near]
    if reached := _reached_words(mailed, in_app):
        messages.info(request, reached, extra_tags="note")
    if missed := [nurse for nurse in nurses if nurse not in mailed and nurse not in in_app]:
        text = _("Not told: %s. Ring them.")
        if access_to(request, ward).role in (Role.HEAD, Role.ADMINISTRATOR):
            page, label = reverse("not-told", args=[ward.pk]), _("See what to tell them")
            text %= with_obstacles(missed, near)
            text = format_html('{} <a href="{}">{}</a>', text, page, label)
        else:
            text %= names_of(missed)
        messages.warning(request, text, extra_tags="alert")


def _mail_is_stuck() -> bool:
    return settings.MAIL_ENABLED and mail_is_stuck()


def _reached_words(mailed: Sequence[Nurse], in_app: Sequence[Nurse]) -> str:
    sentences = [
        (mailed, _("An email is on its way to %(nurses)s.")),
        (in_app, _("%(nurses)s will see a notice on next opening Wardroster, but no email.")),
    ]
    return " ".join(text % {"nurses": _few(nurses)} for nurses, text in sentences if nurses)


def _few(nurses: Sequence[Nurse]) -> str:
    if len(nurses) <= _MOST_NAMED:
        return names_of(nurses)
    return ngettext("%d nurse", "%d nurses", len(nurses)) % len(nurses)


def names_of(nurses: Iterable[Nurse]) -> str:
    return str(get_text_list([nurse.name for nurse in nurses], _("and")))


def with_obstacles(nurses: Iterable[Nurse], near: Container[int] = ()) -> str:
    """Those whom no notice reaches: "Nurse 02 and Nurse 03 (no account or email); …", or "".

    `near` has the keys of those for whom a notice in the app is not enough.
    """
    by_obstacle, stuck = defaultdict(list), _mail_is_stuck()
    for nurse in nurses:
        if why := obstacle(nurse):
            by_obstacle[why].append(nurse)
        elif stuck and _gets_mail(nurse) and (nurse.pk in near or not can_sign_in(nurse)):
            by_obstacle[_("mail is not going out")].append(nurse)
        elif nurse.pk in near:
            by_obstacle[too_near_words()].append(nurse)
    return "; ".join(f"{names_of(those)} ({why})" for why, those in by_obstacle.items())
