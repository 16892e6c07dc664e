"""Getting a fresh link to the person it is for: by copying, by their own mail program, or ours."""

import datetime
import logging
import smtplib
from collections.abc import Sequence
from dataclasses import dataclass
from urllib.parse import quote, urljoin, urlsplit

from django.conf import settings
from django.core.mail import get_connection
from django.http import HttpRequest
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from wards.accounts.links import Issued
from wards.mail.sending import letter, one_line
from wards.models import Nurse

_TIMEOUT_SECONDS = 10

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Handover:
    name: str
    address: str
    url: str
    until: str
    subject: str
    text: str

    @property
    def mailto(self) -> str:
        subject, body = one_line(self.subject), self.text.replace("\n", "\r\n")
        return f"mailto:{quote(self.address, '@')}?subject={quote(subject)}&body={quote(body)}"

    @property
    def is_local(self) -> bool:
        """Whether the link opens only on the computer that runs the server."""
        return urlsplit(self.url).hostname in ("localhost", "127.0.0.1", "::1")


def site_address(request: HttpRequest) -> str:
    """Where other people reach the site, which need not be where this user does."""
    return settings.BASE_URL or request.build_absolute_uri("/")


def prepare(request: HttpRequest, issued: Issued, zone: datetime.tzinfo) -> Handover:
    holder = issued.holder
    facts = {
        "name": str(holder),
        "url": urljoin(site_address(request), issued.path),
        "until": date_format(issued.expires_at.astimezone(zone), "D j M, H:i T"),
    }
    if isinstance(holder, Nurse):
        subject = _("Join %(ward)s on Wardroster") % {"ward": holder.ward}
        purpose = _("Open this link to see your shifts, give your wishes and ask for leave:")
    else:
        subject = _("Your password for Wardroster")
        purpose = _("Open this link to set the password of your account %(account)s:") % {
            "account": holder.username
        }
    text = _(
        "Hello %(name)s,\n\n%(purpose)s\n\n%(url)s\n\n"
        "It is for you alone, and works once, until %(until)s."
    ) % {**facts, "purpose": purpose}
    return Handover(**facts, address=holder.email, subject=subject, text=text)


def mail(handovers: Sequence[Handover]) -> list[Handover]:
    """Mail those that have an address, and return the ones that went.

    This does not go through the worker, so that no token is written to the broker and whatever
    fails can be handed over in another way at once.
    """
    sent = []
    try:
        with get_connection(timeout=_TIMEOUT_SECONDS) as connection:
            for handover in handovers:
                message = letter(handover.address, handover.subject, handover.text)
                try:
                    if handover.address and connection.send_messages([message]):
                        sent.append(handover)
                except (smtplib.SMTPRecipientsRefused, ValueError):
                    continue
    except OSError as error:
        logger.warning("Links were not mailed: %s", type(error).__name__)
    return sent
