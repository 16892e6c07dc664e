from django.urls import reverse
from django.utils import timezone

from tests.scheduler.publishing.rosters import words
from wards.notices.tasks import mail_notices


def test_an_earlier_release_s_notice_is_shown_and_mailed(nurse, signed_in, settings, mailoutbox):
    settings.MAIL_ENABLED = True
    nurse.email = "first@example.org"
    nurse.save()
    nurse.notices.create(subject="Old subject", text="Old text", mail_due=timezone.now())

    mail_notices()

    assert [(each.subject, each.body) for each in mailoutbox] == [
        ("Ward 4: Old subject", "Old text")
    ]
    page = words(signed_in(nurse.user).get(reverse("my-shifts", args=[nurse.ward_id])))
    assert "Old subject" in page
    assert "Old text" in page


def test_a_notice_that_cannot_be_read_breaks_no_page(nurse, signed_in):
    nurse.notices.create(kind="of.another_release")
    nurse.notices.create(kind="leave.notice.approved", data={"spans": "soon"})

    page = words(signed_in(nurse.user).get(reverse("my-shifts", args=[nurse.ward_id])))

    assert page.count("This version of Wardroster cannot show this entry") == 2
