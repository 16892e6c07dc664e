"""What a mail server's refusal means, and which mail has not gone."""

import datetime
import re
import smtplib
from typing import NamedTuple

from django.db.models import Count, Max, Min
from django.utils import timezone

from wards.mail.sending import one_line
from wards.models import Notice, UnsentLink
from wards.models.records import LONGEST_ANSWER

Problem = Notice.MailProblem
SHOWN_FOR = datetime.timedelta(days=30)

_ADDRESS = re.compile(r"[^\s<>]{1,64}@[^\s<>]{1,255}")
_STATUS = re.compile(r"(?<![\d.])[45]\.(\d{1,3})\.(\d{1,3})(?!\.?\d)")
# RFC 3463's subject and detail. 1.7 and 1.8 are about the sender's address, and 1.0 about either.
_BAD_MAILBOX = {(1, 1), (1, 2), (1, 3), (1, 6), (1, 10), (2, 1)}
_SAYS_LITTLE = {(0, 0), (1, 0)}
_FULL_MAILBOX = (2, 2)
_SAYS_FULL = re.compile(r"mailbox (is )?full|over quota", re.IGNORECASE)
_MAY_MEAN_THE_MAILBOX = (501, 550, 551, 553)
_ABOUT_US = re.compile(
    r"relay|rcpthosts|gateway|auth|\b(log|sign)(ged|ed)?[ -]?in\b|tls|ssl|encrypt"
    r"|sender|sending|\bfrom\b|client|helo|ehlo|\bip\b|reverse|rdns|\bptr\b|spf|dkim|dmarc"
    r"|spam|block|blacklist|rbl|dnsbl|reputation|policy|denied|prohibit|limit|too many",
    re.IGNORECASE,
)


class MailFailure(NamedTuple):
    problem: Notice.MailProblem
    answer: str = ""
    """The server's words without any address, or else the system's."""
    bars_all: bool = False
    """It came before any recipient was named, so other mail would fare no better."""


def failure_of(error: OSError | ValueError) -> MailFailure:
    """Only a refusal of the address is final. After any other, mail waits."""
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        code, reply = next(iter(error.recipients.values()))
        answer = _answer(code, reply)
        return MailFailure(_meaning(code, answer), answer)
    if isinstance(error, smtplib.SMTPResponseException):
        answer = _answer(error.smtp_code, error.smtp_error)
        problem = Problem.REFUSED if error.smtp_code >= 500 else Problem.PUT_OFF
        return MailFailure(problem, answer, not isinstance(error, smtplib.SMTPDataError))
    if isinstance(error, OSError):
        return MailFailure(Problem.NO_SERVER, _harmless(str(error) or type(error).__name__), True)
    # Its text may quote the password.
    return MailFailure(Problem.SETTINGS)


def _meaning(code: int, answer: str) -> Notice.MailProblem:
    found = _STATUS.search(answer)
    status = (int(found[1]), int(found[2])) if found else (0, 0)
    if code < 500 or code == 552 or status == _FULL_MAILBOX or _SAYS_FULL.search(answer):
        return Problem.PUT_OFF
    if status in _BAD_MAILBOX and "sender" not in answer.lower():
        return Problem.ADDRESS
    # Many servers give no status, and answer 550 both for an unknown user and to a stranger.
    if status in _SAYS_LITTLE and code in _MAY_MEAN_THE_MAILBOX and not _ABOUT_US.search(answer):
        return Problem.ADDRESS
    return Problem.REFUSED


def _answer(code: int, reply: bytes | str) -> str:
    text = reply.decode(errors="replace") if isinstance(reply, bytes) else reply
    return _harmless(f"{code} {text}")


def _harmless(text: str) -> str:
    return _ADDRESS.sub("…", one_line(text))[:LONGEST_ANSWER]


def cause_for_log(error: Exception) -> str:
    """Without the server's own words, which may name the nurse."""
    return " ".join(map(str, [type(error).__name__, *_codes(error)]))


def _codes(error: Exception) -> list[int]:
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        return [code for code, _reply in error.recipients.values()]
    return [error.smtp_code] if isinstance(error, smtplib.SMTPResponseException) else []


class HeldNotices(NamedTuple):
    """The waiting notices that one problem holds up."""

    problem: Notice.MailProblem
    notices: int
    answer: str
    """The latest."""


class MailStatus(NamedTuple):
    waiting: int
    since: datetime.datetime | None
    held: list[HeldNotices]
    lost: int
    latest_lost: list[Notice]
    unsent_link: UnsentLink | None


def mail_status(most_listed: int) -> MailStatus:
    lately = timezone.now() - SHOWN_FOR
    waiting = Notice.objects.exclude(mail_due=None)
    totals = waiting.aggregate(count=Count("pk"), since=Min("at"))
    groups = waiting.not_mailed().values_list("mail_problem").order_by("mail_problem")
    counted = list(groups.annotate(Count("pk"), Max("pk")))
    latest = Notice.objects.in_bulk([pk for _problem, _count, pk in counted])
    lost = Notice.objects.not_mailed().filter(mail_due=None, at__gte=lately)
    return MailStatus(
        waiting=totals["count"],
        since=totals["since"],
        held=[
            HeldNotices(Problem(problem), count, latest[pk].mail_answer)
            for problem, count, pk in counted
            if pk in latest
        ],
        lost=lost.count(),
        latest_lost=list(lost.select_related("nurse__ward")[:most_listed]),
        unsent_link=UnsentLink.objects.filter(at__gte=lately).last(),
    )
