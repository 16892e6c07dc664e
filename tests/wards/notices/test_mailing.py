import smtplib

import pytest
from django.core.mail import EmailMessage
from django.utils import timezone

from tests.wards.notices.notices import Message
from wards.models import Notice
from wards.notices.reading import worded
from wards.notices.sending import notify
from wards.notices.tasks import GIVE_UP_AFTER, mail_notices


@pytest.fixture
def tell(nurse, django_capture_on_commit_callbacks):
    nurse.email = "first@example.org"
    nurse.save()

    def notify_and_commit(subject="Your shifts"):
        with django_capture_on_commit_callbacks(execute=True):
            return notify(nurse, Message(subject, "Tue 5 Jan: Night"))

    return notify_and_commit


def test_without_mail_a_notice_stays_in_the_app(tell, mailoutbox):
    assert (tell().mail_due, mailoutbox) == (None, [])


def test_a_notice_is_mailed_once(mail_enabled, tell, mailoutbox):
    tell()
    mail_notices()
    assert [(message.to, message.subject, message.body) for message in mailoutbox] == [
        (["first@example.org"], "Ward 4: Your shifts", "Tue 5 Jan: Night")
    ]


def test_nothing_is_mailed_before_the_commit(mail_enabled, tell, nurse, mailoutbox):
    notify(nurse, Message("Your shifts"))
    assert mailoutbox == []


def test_a_disabled_account_gets_no_mail(mail_enabled, tell, nurse, mailoutbox):
    nurse.user.is_active = False
    tell()
    assert mailoutbox == []


def test_a_subject_cannot_add_a_header_or_overflow(mail_enabled, tell, mailoutbox):
    [notice] = worded([tell("Hello\r\nBcc: x@example.org " + "y" * 300)])
    assert len(notice.subject) == 200
    assert mailoutbox[0].subject.startswith("Ward 4: Hello Bcc: x@example.org y")
    assert mailoutbox[0].message()["Bcc"] is None


def test_notices_outlast_a_broker_that_is_down(broker_down, tell, mailoutbox):
    tell()
    tell()
    assert (len(broker_down), mailoutbox) == (1, [])
    mail_notices()
    assert len(mailoutbox) == 2


def test_a_notice_outlasts_a_mail_server_that_is_down(mail_server_down, tell, settings, mailoutbox):
    tell()
    assert Notice.objects.get().mail_due > timezone.now()
    settings.EMAIL_BACKEND = "django.core.mail.backends.locmem.EmailBackend"
    Notice.objects.update(mail_due=timezone.now())
    mail_notices()
    assert (len(mailoutbox), Notice.objects.get().mail_due) == (1, None)


def test_stale_news_is_not_mailed(broker_down, tell, mailoutbox):
    tell()
    Notice.objects.update(at=timezone.now() - 2 * GIVE_UP_AFTER)
    mail_notices()
    assert (mailoutbox, Notice.objects.get().mail_due) == ([], None)


@pytest.mark.parametrize(("code", "tried_again"), [(550, False), (451, True)])
def test_a_refused_address_is_tried_again_only_if_that_may_help(
    mail_enabled, tell, monkeypatch, code, tried_again
):
    def refuse(message):
        raise smtplib.SMTPRecipientsRefused({message.to[0]: (code, b"No")})

    monkeypatch.setattr(EmailMessage, "send", refuse)
    tell()
    assert (Notice.objects.get().mail_due is not None) == tried_again


def test_a_letter_that_is_put_off_holds_up_no_other(broker_down, tell, monkeypatch, caplog):
    def refuse_the_first(message):
        if message.subject.endswith("First"):
            raise smtplib.SMTPRecipientsRefused({message.to[0]: (450, b"Domain not found")})

    monkeypatch.setattr(EmailMessage, "send", refuse_the_first)
    first, _second = tell("First"), tell("Second")
    mail_notices()
    assert list(Notice.objects.exclude(mail_due=None)) == [first]
    assert caplog.messages[-1] == f"Notice {first.pk} was not mailed: SMTPRecipientsRefused 450"
