"""Writing mail, and handing it to the worker."""

import logging
import time
from collections.abc import Sequence
from typing import Any

from celery import Task
from django.core.mail import EmailMessage

from wards.models import Notice, Nurse

_PAUSE_SECONDS = 10

logger = logging.getLogger(__name__)
_broker_failed_at = -float("inf")


def one_line(text: str) -> str:
    """Without the line breaks and control characters that a header cannot hold."""
    return " ".join("".join(" " if char < " " else char for char in text).split())


def letter(address: str, subject: str, text: str) -> EmailMessage:
    headers = {"Auto-Submitted": "auto-generated"}
    return EmailMessage(one_line(subject), text, to=[address], headers=headers)


def address_of(nurse: Nurse) -> str:
    """The address of the nurse's account, else the one on the staff list; "" for none."""
    if nurse.user is None:
        return nurse.email
    return (nurse.user.email or nurse.email) if nurse.user.is_active else ""


def mail_is_stuck() -> bool:
    """Whether mail waits for a reason that would hold up the next notice too."""
    problems = Notice.MailProblem
    general = (problems.REFUSED, problems.NO_SERVER, problems.SETTINGS)
    return Notice.objects.exclude(mail_due=None).filter(mail_problem__in=general).exists()


def enqueue(task: "Task[Any, Any]", arguments: Sequence[object] = ()) -> bool:
    """Whether the broker took the task.

    After a failure it is left alone for a moment, so that a request which notifies a whole ward
    waits for one time-out and not for sixty.
    """
    global _broker_failed_at
    if time.monotonic() < _broker_failed_at + _PAUSE_SECONDS:
        return False
    try:
        task.apply_async(tuple(arguments), retry=False)
    except Exception as error:  # Each transport raises errors of its own.
        _broker_failed_at = time.monotonic()
        logger.warning("The broker did not take %s: %s", task.name, type(error).__name__)
        return False
    return True
