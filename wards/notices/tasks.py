"""The worker mails notices, so that no request waits for a mail server."""

import datetime
import logging

from celery import shared_task
from django.conf import settings
from django.core.mail.message import sanitize_address
from django.utils import timezone

from wards.mail.failures import MailFailure, cause_for_log, failure_of
from wards.mail.sending import address_of, letter
from wards.models import Notice
from wards.notices.reading import worded

RETRY_AFTER = datetime.timedelta(minutes=5)
GIVE_UP_AFTER = datetime.timedelta(days=3)

logger = logging.getLogger(__name__)


# Messages that wait in a broker carry the name, so it never changes.
@shared_task(name="wards.tasks.mail_notices", ignore_result=True)
def mail_notices() -> None:
    """Mail every notice that is due.

    The rows are the queue, and the task holds no data: it is safe to run at any time, twice at
    once, and it picks up what an earlier failure of the broker or the mail server left behind.
    """
    if not settings.MAIL_ENABLED:
        return
    now = timezone.now()
    due = Notice.objects.filter(mail_due__lte=now)
    stale = due.filter(at__lt=now - GIVE_UP_AFTER)
    stale.filter(mail_problem="").update(mail_problem=Notice.MailProblem.EXPIRED)
    stale.update(mail_due=None)
    for notice in due.select_related("nurse__user", "nurse__ward").order_by("pk"):
        # Putting the next try off claims the notice, and outlasts a worker that dies sending it.
        if not due.filter(pk=notice.pk).update(mail_due=timezone.now() + RETRY_AFTER):
            continue
        row, failure = Notice.objects.filter(pk=notice.pk), _send(notice)
        if failure is None:
            row.update(mail_due=None, mail_problem="", mail_answer="")
            continue
        found = {"mail_problem": failure.problem, "mail_answer": failure.answer}
        final = {"mail_due": None} if failure.problem == Notice.MailProblem.ADDRESS else {}
        row.update(**found, **final)
        if failure.bars_all:
            due.update(**found)
            return


def _send(notice: Notice) -> MailFailure | None:
    address, [words] = address_of(notice.nurse), worded([notice])
    subject = f"{notice.nurse.ward.name}: {words.subject}"
    if not _is_address(address):
        logger.warning("Notice %d has no address that can be mailed", notice.pk)
        return MailFailure(Notice.MailProblem.ADDRESS)
    try:
        letter(address, subject, words.text or words.subject).send()
    except (OSError, ValueError) as error:
        logger.warning("Notice %d was not mailed: %s", notice.pk, cause_for_log(error))
        return failure_of(error)
    return None


def _is_address(text: str) -> bool:
    """Asked first, since a sender or a password that cannot be written raises the same error."""
    try:
        return bool(text and sanitize_address(text, settings.DEFAULT_CHARSET))
    except ValueError:
        return False
