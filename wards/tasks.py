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
_ABOUT_ONE_LETTER = (smtplib.SMTPRecipientsRefused, smtplib.SMTPDataError)

logger = logging.getLogger(__name__)


@shared_task(ignore_result=True)
def mail_reset_links(user_ids: list[int], site: str) -> None:
    for account in User.objects.filter(pk__in=user_ids, is_active=True).exclude(email=""):
        try:
            mail_reset_link(account, site)
        except OSError as error:
            logger.warning("Account %d got no password link: %s", account.pk, _cause(error))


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
            try:
                _send(notice)
            except OSError as error:
                logger.warning("Notice %d was not mailed: %s", notice.pk, _cause(error))
                if not isinstance(error, _ABOUT_ONE_LETTER):
                    return
                if not _refused_for_good(error):
                    continue
            Notice.objects.filter(pk=notice.pk).update(mail_due=None)


def _send(notice: Notice) -> None:
    subject = f"{notice.nurse.ward.name}: {notice.subject}"
    try:
        letter(address_of(notice.nurse), subject, notice.text or notice.subject).send()
    except ValueError:
        logger.warning("Notice %d has an address that cannot be mailed", notice.pk)


def _cause(error: OSError) -> str:
    """Without the server's own words, which may name the nurse."""
    return " ".join(map(str, [type(error).__name__, *_codes(error)]))


def _codes(error: OSError) -> list[int]:
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        return [code for code, _reply in error.recipients.values()]
    return [error.smtp_code] if isinstance(error, smtplib.SMTPResponseException) else []


def _refused_for_good(error: OSError) -> bool:
    return isinstance(error, smtplib.SMTPRecipientsRefused) and min(_codes(error)) >= 500
