"""Against a mail server on loopback, with the answers that real ones give."""

import contextlib
import datetime
from smtplib import SMTPRecipientsRefused

import pytest
from django.urls import reverse
from django.utils import timezone
from hypothesis import given
from hypothesis import strategies as st

from tests.faults.mailbox import Mailbox
from tests.scheduler.publishing.rosters import words
from wards.accounts.tasks import mail_reset_links
from wards.mail.failures import failure_of
from wards.mail.sending import mail_is_stuck
from wards.models import Notice
from wards.notices.tasks import GIVE_UP_AFTER, mail_notices


@pytest.fixture
def server(mail_enabled, settings):
    with contextlib.closing(Mailbox()) as mailbox:
        settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        settings.EMAIL_HOST, settings.EMAIL_PORT = mailbox.server_address
        yield mailbox


@pytest.fixture
def waiting(ward):
    """A notice each for n1@example.org and n2@example.org."""
    for number, nurse in enumerate(ward.nurses.all()[:2], 1):
        nurse.email = f"n{number}@example.org"
        nurse.save()
        nurse.notices.create(subject="Your shifts", mail_due=timezone.now())


@pytest.fixture
def system(administrator, signed_in):
    return lambda: words(signed_in(administrator).get(reverse("system")))


def try_again():
    Notice.objects.exclude(mail_due=None).update(mail_due=timezone.now())
    mail_notices()


@pytest.mark.parametrize(
    ("command", "answer"),
    [
        (b"rcpt", "530 5.7.0 Authentication required"),
        (b"rcpt", "530 Must issue a STARTTLS command first"),
        (b"rcpt", "554 5.7.1 Relay access denied"),
        (b"rcpt", "550 5.7.54 SMTP; Unable to relay recipient in non-accepted domain"),
        (b"rcpt", "550 relay not permitted"),
        (b"rcpt", "553 5.1.8 Domain does not exist"),
        (b"rcpt", "550 5.1.0 Sender address rejected: User unknown"),
        (b"rcpt", "553 Not in my list of allowed hosts (#5.7.1)"),
        (b"rcpt", "554 Transaction failed"),
        (b"rcpt", "550 Administrative prohibition"),
        (b"rcpt", "550 Your IP is listed at rbl.example.org"),
        (b"rcpt", "550 Daily sending quota exceeded"),
        (b"rcpt", "550 You must log in first"),
        (b"rcpt", "550 Not local host example.org, not a gateway"),
        (b"rcpt", "550 Reverse DNS lookup failed"),
        (b"rcpt", "550 Encryption required"),
        (b"mail", "530 5.7.57 Client not authenticated to send mail"),
        (b"data", "554 5.7.1 Message rejected"),
    ],
)
def test_mail_that_is_refused_for_our_fault_waits_and_goes_once_that_is_fixed(
    server, waiting, system, command, answer
):
    server.refusals[command] = answer.encode()
    mail_notices()

    page = system()
    assert "2 notices are waiting to be mailed" in page
    assert "The mail server refuses Wardroster’s mail, which holds up 2 notices." in page
    assert (answer in page, mail_is_stuck()) == (True, True)

    server.refusals.clear()
    try_again()

    assert [letter["To"] for letter in server.letters] == ["n1@example.org", "n2@example.org"]
    assert (Notice.objects.not_mailed().count(), mail_is_stuck()) == (0, False)
    assert "No mail is waiting. Recent failures" in system()


@pytest.mark.parametrize(
    "answer",
    [
        b"550 5.1.1 <n1@example.org>: User unknown in relay recipient table",
        b"550-5.1.1 The account does not exist.\r\n550 5.1.1 Check it for typos.",
        b"550 5.1.10 RESOLVER.ADR.RecipientNotFound",
        b"550 5.2.1 Mailbox disabled",
        b"550 No such user here",
        b"550 Unrouteable address",
        b"550 Requested action not taken: mailbox unavailable",
        b"550 Recipient address rejected: User unknown in local recipient table",
    ],
)
def test_an_address_that_is_refused_for_good_is_listed(server, waiting, system, answer, caplog):
    server.refusals[b"rcpt to:<n1@"] = answer
    mail_notices()

    page = system()
    assert "1 notice of the last 30 days was never mailed" in page
    assert "Nurse 01 Ward 4" in page
    assert "The address does not take mail. The last try ended with “550 " in page
    assert "n1@" not in page + caplog.text
    assert ([letter["To"] for letter in server.letters], mail_is_stuck()) == (
        ["n2@example.org"],
        False,
    )
    assert not Notice.objects.exclude(mail_due=None).exists()


@pytest.mark.parametrize(
    "answer",
    [
        b"552 5.2.2 Mailbox full",
        b"450 4.2.0 Greylisted",
        b"550 Mailbox is full",
        b"550 User over quota",
    ],
)
def test_mail_that_is_put_off_waits(server, waiting, system, answer):
    server.refusals[b"rcpt to:<n1@"] = answer
    mail_notices()
    assert "cannot deliver it for now, which holds up 1 notice." in system()
    assert (len(server.letters), mail_is_stuck()) == (1, False)


def test_a_server_that_is_down_is_named_on_all_that_waits(mail_server_down, waiting, system):
    mail_notices()
    assert "The mail server cannot be reached, which holds up 2 notices." in system()


def test_a_sender_that_cannot_be_written_is_not_taken_for_a_bad_address(server, waiting, settings):
    settings.DEFAULT_FROM_EMAIL = "rosters@"
    mail_notices()
    kept = Notice.objects.exclude(mail_due=None)
    assert [notice.mail_problem for notice in kept] == ["settings", "settings"]


def test_a_notice_whose_address_is_gone_does_not_count_as_mailed(server, waiting, ward):
    ward.nurses.update(email="")
    mail_notices()
    assert list(Notice.objects.values_list("mail_due", "mail_problem")) == [(None, "address")] * 2


@pytest.mark.parametrize(
    ("tried", "why"), [(True, "530 Sign in"), (False, "not sent in three days")]
)
def test_mail_that_is_given_up_is_listed_for_thirty_days(server, waiting, system, tried, why):
    server.refusals[b"rcpt"] = b"530 Sign in"
    if tried:
        mail_notices()
    Notice.objects.update(at=timezone.now() - GIVE_UP_AFTER)
    try_again()

    page = system()
    assert ("2 notices of the last 30 days were never mailed" in page, page.count(why)) == (True, 2)
    Notice.objects.update(at=timezone.now() - datetime.timedelta(31))
    assert "never mailed" not in system()


def test_a_password_link_that_is_refused_shows_until_one_goes(server, head, system):
    head.email = "head@example.org"
    head.save()
    server.refusals[b"rcpt"] = b"554 5.7.1 Relay access denied"
    mail_reset_links([head.pk], "https://rosters.example.org")
    page = system()
    assert ("A password link" in page, "554 5.7.1 Relay access denied" in page) == (True, True)

    server.refusals.clear()
    mail_reset_links([head.pk], "https://rosters.example.org")
    assert (len(server.letters), "A password link" in system()) == (1, False)


@given(st.integers(400, 599), st.integers(0, 999), st.binary(max_size=600))
def test_no_refusal_on_grounds_of_policy_is_final_and_any_answer_can_be_stored(code, detail, text):
    reply = b"%d.7.%d %s" % (code // 100, detail, text)
    failure = failure_of(SMTPRecipientsRefused({"n1@example.org": (code, reply)}))
    assert failure.problem in ("refused", "put_off")
    assert (len(failure.answer) <= 300, "\0" in failure.answer) == (True, False)
