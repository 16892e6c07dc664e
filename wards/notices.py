"""Telling a nurse something."""

from django.conf import settings
from django.db import transaction
from django.utils import timezone
from django.utils.text import Truncator

from wards.mail import address_of, enqueue, one_line
from wards.models import Notice, Nurse
from wards.tasks import mail_notices

_LONGEST_SUBJECT = 200


def notify(nurse: Nurse, subject: str, text: str) -> Notice:
    """Show a notice in the app, and have it mailed once the transaction commits."""
    mailed = settings.MAIL_ENABLED and address_of(nurse)
    notice = nurse.notices.create(
        subject=Truncator(one_line(str(subject))).chars(_LONGEST_SUBJECT)[:_LONGEST_SUBJECT],
        text=text,
        mail_due=timezone.now() if mailed else None,
    )
    if mailed:
        transaction.on_commit(lambda: enqueue(mail_notices))
    return notice
