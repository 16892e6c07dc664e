"""A link that has stopped stays stopped when its holder gets access again."""

import pytest
from django.test import Client
from django.urls import reverse

from wards.accounts import administration, invitations, passwords
from wards.models import Nurse, User
from wards.setup.staff import archive_nurse, restore_nurse


def status(link):
    return Client().get(link).status_code


def disable_and_enable(nurse, by):
    administration.disable(nurse.user, by)
    administration.enable(nurse.user, by)


def unlink_and_join(nurse, by):
    account = nurse.user
    invitations.unlink(nurse, by)
    [issued] = invitations.invite([nurse], by)
    invitations.join(*invitations.find_invitation(issued.path.split("/")[2]), account)


def leave_and_return(nurse, _by):
    archive_nurse(nurse, nurse.ward.today())
    restore_nurse(nurse)


@pytest.mark.parametrize("interrupt", [disable_and_enable, unlink_and_join, leave_and_return])
def test_an_old_calendar_link_stays_dead_and_a_new_one_works(
    nurse, administrator, signed_in, interrupt
):
    url = reverse("my-shifts", args=[nurse.ward_id])

    def make_link():
        client = signed_in(User.objects.get(username="nurse"))
        assert client.get(url).context["feed_url"] is None
        return client.post(url, {"feed": "create"}, follow=True).context["feed_url"]

    old = make_link()
    interrupt(Nurse.objects.get(pk=nurse.pk), administrator)
    assert status(old) == 404
    new = make_link()
    assert (status(old), status(new)) == (404, 200)


def test_a_password_link_does_not_come_back_with_its_maker(head, nurse, administrator):
    link = passwords.make_reset_link(nurse.user, head).path
    assert status(link) == 200
    administration.disable(head, administrator)
    dead = status(link)
    administration.enable(head, administrator)
    assert status(link) == dead != 200


def test_an_invitation_does_not_come_back_with_the_nurse(ward, head):
    nurse = ward.nurses.first()
    [issued] = invitations.invite([nurse], head)
    assert status(issued.path) == 200
    leave_and_return(nurse, head)
    assert status(issued.path) != 200
