import pytest
from django.test import Client

from tests.wards.accounts.pages import NEW_PASSWORD, links_in, user_id_of
from wards.accounts.passwords import change_password
from wards.models import AccessLink, User, Ward


@pytest.fixture
def ask(signed_in, head, nurse):
    url = f"/wards/{nurse.ward_id}/invitations/{nurse.pk}/password-link/"
    return lambda: signed_in(head).post(url)


def _other_ward():
    return Ward.objects.create(name="Ward 7")


GAINS = {
    "administrator": lambda nurse: User.objects.filter(posts=nurse).update(is_superuser=True),
    "head here": lambda nurse: nurse.ward.heads.add(nurse.user),
    "head elsewhere": lambda nurse: _other_ward().heads.add(nurse.user),
    "nurse elsewhere": lambda nurse: _other_ward().nurses.create(name="N", user=nurse.user),
    "once a nurse elsewhere": lambda nurse: _other_ward().nurses.create(
        name="N", user=nurse.user, archived=True
    ),
}


def test_a_link_sets_the_password_once_and_ends_old_sessions(client, ask, nurse, signed_in):
    old_session = signed_in(nurse.user)
    (link,) = links_in(ask().text)
    assert Client().get(link).status_code == 200
    client.post(link, NEW_PASSWORD)
    nurse.user.refresh_from_db()
    assert nurse.user.check_password(NEW_PASSWORD["password"])
    assert (user_id_of(client), user_id_of(old_session)) == (nurse.user.pk, None)
    assert Client().post(link, NEW_PASSWORD).status_code == 410


@pytest.mark.parametrize("gain", GAINS)
def test_a_head_nurse_gets_no_link_for_an_account_with_more_to_it(ask, nurse, gain):
    GAINS[gain](nurse)
    assert (ask().status_code, AccessLink.objects.count()) == (403, 0)


@pytest.mark.parametrize("gain", GAINS)
def test_a_head_nurses_link_dies_when_the_account_gains_rights(client, ask, nurse, gain):
    (link,) = links_in(ask().text)
    GAINS[gain](nurse)
    assert client.post(link, NEW_PASSWORD).status_code == 404


def test_a_link_dies_with_its_makers_role(client, ask, ward):
    (link,) = links_in(ask().text)
    ward.heads.clear()
    assert client.get(link).status_code == 404


def test_a_link_dies_when_the_password_is_changed(client, ask, nurse):
    (link,) = links_in(ask().text)
    change_password(nurse.user, "remembered after all")
    assert client.get(link).status_code == 404


def test_an_administrator_makes_a_link_for_anyone(client, signed_in, administrator, head):
    response = signed_in(administrator).post(f"/accounts/{head.pk}/password-link/")
    client.post(*links_in(response.text), NEW_PASSWORD)
    assert user_id_of(client) == head.pk


def test_without_mail_the_forgot_page_only_says_whom_to_ask(client, head, mailoutbox):
    page = client.post("/accounts/forgot/", {"who": "head"}).text
    assert ("Ask your head nurse" in page, "<form" in page, mailoutbox) == (True, False, [])


def test_one_link_is_mailed_however_often_it_is_asked_for(client, mail_enabled, head, mailoutbox):
    User.objects.update(email="head@example.org")
    pages = {
        str(*client.post("/accounts/forgot/", {"who": who}, follow=True).context["messages"])
        for who in ("Head@example.org", "head", "nobody")
    }
    assert (len(pages), [message.to for message in mailoutbox]) == (1, [["head@example.org"]])
    client.post(*links_in(mailoutbox[0].body), NEW_PASSWORD)
    assert user_id_of(client) == head.pk


def test_a_link_that_was_not_mailed_does_not_hold_up_the_next(client, mail_server_down, head):
    User.objects.update(email="head@example.org")
    assert client.post("/accounts/forgot/", {"who": "head"}).status_code == 302
    assert AccessLink.objects.count() == 0


def test_the_forgot_page_admits_that_the_broker_is_down(client, broker_down, head):
    assert "cannot be sent just now" in client.post("/accounts/forgot/", {"who": "head"}).text
