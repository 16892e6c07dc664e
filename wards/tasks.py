"""Mail that the worker sends, so that no request waits for a mail server."""

import datetime
import logging
import smtplib

from celery import shared_task
from django.conf import settings
from django.utils import timezone

from wards.accounts.passwords import mail_reset_link
from wards.mail import address_of, letter
from wards.models import Notice, User

RETRY_AFTER = datetime.timedelta(minutes=5)
GIVE_UP_AFTER = datetime.timedelta(days=3)

logger = logging.getLogger(__name__)


@shared_task(ignore_result=True)
def mail_reset_links(user_ids: list[int], site: str) -> None:
    for account in User.objects.filter(pk__in=user_ids, is_active=True).exclude(email=""):
        try:
            mail_reset_link(account, site)
        except OSError as error:
            logger.warning("Account %d got no password link: %s", account.pk, type(error).__name__)


@shared_task(ignore_result=True)
def mail_notices() -> None:
    """Mail every notice that is due.

    The rows are the queue and the task only a doorbell: it is safe to run at any time, twice at
    once, and it picks up what an earlier failure of the broker or the mail server left behind.
    """
    if not settings.MAIL_ENABLED:
        return
    now = timezone.now()
    due = Notice.objects.filter(mail_due__lte=now)
    due.filter(at__lt=now - GIVE_UP_AFTER).update(mail_due=None)
    for notice in due.select_related("nurse__user", "nurse__ward").order_by("pk"):
        # Putting the next try off claims the notice, and outlasts a worker that dies sending it.
        if due.filter(pk=notice.pk).update(mail_due=timezone.now() + RETRY_AFTER):
            if not _send(notice):
                return
            Notice.objects.filter(pk=notice.pk).update(mail_due=None)


def _send(notice: Notice) -> bool:
    """False where trying again may help."""
    subject = f"{notice.nurse.ward.name}: {notice.subject}"
    try:
        letter(address_of(notice.nurse), subject, notice.text or notice.subject).send()
    except ValueError:
        logger.warning("Notice %d has an address that cannot be mailed", notice.pk)
    except OSError as error:
        logger.warning("Notice %d was not mailed: %s", notice.pk, type(error).__name__)
        return _refused_for_good(error)
    return True


def _refused_for_good(error: OSError) -> bool:
    return isinstance(error, smtplib.SMTPRecipientsRefused) and all(
        code >= 500 for code, _reply in error.recipients.values()
    )
