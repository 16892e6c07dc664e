"""The worker mails password links, so that no request waits for a mail server."""

import logging

from celery import shared_task

from wards.accounts.passwords import mail_reset_link
from wards.mail.failures import cause_for_log, failure_of
from wards.models import UnsentLink, User

logger = logging.getLogger(__name__)


# Messages that wait in a broker carry the name, so it never changes.
@shared_task(name="wards.tasks.mail_reset_links", ignore_result=True)
def mail_reset_links(user_ids: list[int], site: str) -> None:
    for account in User.objects.filter(pk__in=user_ids, is_active=True).exclude(email=""):
        try:
            if mail_reset_link(account, site):
                UnsentLink.objects.all().delete()
        except (OSError, ValueError) as error:
            logger.warning("Account %d got no password link: %s", account.pk, cause_for_log(error))
            failure = failure_of(error)
            latest = UnsentLink.objects.create(problem=failure.problem, answer=failure.answer)
            UnsentLink.objects.filter(pk__lt=latest.pk).delete()
