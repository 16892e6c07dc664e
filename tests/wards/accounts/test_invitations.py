import datetime

import pytest
from django.test import Client
from django.utils import timezone

from tests.wards.accounts.pages import NEW_PASSWORD, links_in, user_id_of
from tests.wards.trail import said
from wards.accounts import invitations, links
from wards.models import AccessLink, User

SIGN_UP = {"username": "second", **NEW_PASSWORD}


@pytest.fixture
def second(ward):
    ward.nurses.filter(name="Nurse 02").update(email="second@example.org")
    return ward.nurses.get(name="Nurse 02")


@pytest.fixture
def invite(signed_in, head, ward):
    def post(*nurses, **more):
        data = {"nurses": ",".join(str(nurse.pk) for nurse in nurses), **more}
        return signed_in(head).post(f"/wards/{ward.pk}/invitations/", data)

    return post


@pytest.fixture
def link(invite, second):
    (path,) = links_in(invite(second).text)
    return path


def test_a_nurse_joins_and_is_signed_in(client, link, second):
    assert client.post(link, SIGN_UP).url == "/"
    second.refresh_from_db()
    assert (second.user.full_label, user_id_of(client)) == ("Nurse 02 (second)", second.user.pk)
    assert said(second.ward.audit.first()) == "Joined as Nurse 02 with the account second"


def test_links_lead_to_the_public_address(settings, invite, second):
    settings.BASE_URL = "https://roster.example.org"
    assert 'value="https://roster.example.org/join/' in invite(second).text


def test_the_token_is_not_stored(link):
    assert link.split("/")[2] not in str(list(AccessLink.objects.values()))


def test_a_link_survives_being_opened_and_works_once(client, link):
    assert [Client().get(link).status_code for _ in range(2)] == [200, 200]
    client.post(link, SIGN_UP)
    again = Client().post(link, {**SIGN_UP, "username": "third"})
    assert (again.status_code, "has been used" in again.text) == (410, True)
    assert not User.objects.filter(username="third").exists()


def test_of_two_who_opened_a_link_together_only_one_joins(link):
    first, late = (invitations.find_invitation(link.split("/")[2]) for _ in range(2))
    invitations.join(*first, User(username="first"))
    with pytest.raises(links.UsedLink):
        invitations.join(*late, User(username="late"))
    assert not User.objects.filter(username="late").exists()


def test_an_expired_link_says_whom_to_ask(client, link):
    AccessLink.objects.update(expires_at=timezone.now() - datetime.timedelta(seconds=1))
    response = client.post(link, SIGN_UP)
    assert response.status_code == 410
    assert "Ask your head nurse for a new invitation" in response.text


@pytest.mark.parametrize("username", ["HEAD", "two words", "", "a\0b", "x" * 151], ids=range(5))
def test_a_refused_user_name_leaves_the_link_unused(client, link, username):
    response = client.post(link, {**SIGN_UP, "username": username, "email": "kept@example.org"})
    assert list(response.context["form"].errors) == ["username"]
    assert "kept@example.org" in response.text
    assert client.post(link, SIGN_UP).url == "/"


def test_a_new_link_replaces_the_old(client, link, invite, second):
    (newer,) = links_in(invite(second).text)
    assert (client.get(link).status_code, client.get(newer).status_code) == (404, 200)


def test_a_withdrawn_link_is_dead(client, link, signed_in, head, second):
    signed_in(head).post(f"/wards/{second.ward_id}/invitations/{second.pk}/withdraw/")
    assert client.get(link).status_code == 404


def test_the_link_of_a_nurse_who_left_is_dead(client, link, ward):
    ward.nurses.update(archived=True)
    assert client.get(link).status_code == 404


def test_an_invitation_is_no_password_link(client, link):
    assert client.get(link.replace("join", "reset")).status_code == 404


def test_an_existing_account_joins_only_when_it_says_so(link, signed_in, outsider):
    client = signed_in(outsider)
    client.post(link, SIGN_UP)
    assert outsider.posts.count() == 0
    client.post(link, {"link_account": ""})
    assert outsider.posts.get().name == "Nurse 02"


def test_one_account_cannot_be_two_nurses_of_a_ward(client, link, signed_in, nurse):
    response = signed_in(nurse.user).post(link, {"link_account": ""})
    assert "already that of Nurse 01" in response.text
    assert client.get(link).status_code == 200


def test_a_nurse_who_comes_back_joins_with_their_old_account(link, signed_in, nurse):
    nurse.ward.nurses.filter(pk=nurse.pk).update(archived=True)
    signed_in(nurse.user).post(link, {"link_account": ""})
    assert nurse.user.posts.get().name == "Nurse 02"


def test_the_page_shows_each_state_and_offers_links_for_the_rest(link, signed_in, head, nurse):
    response = signed_in(head).get(f"/wards/{nurse.ward_id}/invitations/")
    states = ["Joined as", "Invited until", "No account"]
    assert [response.text.count(state) for state in states] == [1, 1, 2]
    assert response.context["uninvited"] == [other.pk for other in nurse.ward.nurses.all()[2:]]


def test_nobody_is_invited_who_has_joined_or_is_of_another_ward(invite, nurse, outsider):
    stranger = outsider.led_wards.get().nurses.create(name="Nurse 90")
    assert invite(nurse, stranger).status_code == 302
    assert AccessLink.objects.count() == 0


def test_unlinking_shuts_the_account_out(signed_in, head, nurse):
    signed_in(head).post(f"/wards/{nurse.ward_id}/invitations/{nurse.pk}/unlink/")
    assert signed_in(nurse.user).get(f"/wards/{nurse.ward_id}/my-shifts/").status_code == 404


def test_links_are_mailed_and_shown_for_those_without_an_address(
    client, mail_enabled, mailoutbox, invite, second, ward
):
    response = invite(*ward.nurses.all(), mail="")
    assert [message.to for message in mailoutbox] == [["second@example.org"]]
    assert "Nurse 02" in client.get(*links_in(mailoutbox[0].body)).text
    assert len(links_in(response.text)) == 3


def test_links_are_shown_when_the_mail_server_is_down(mail_server_down, invite, second):
    response = invite(second, mail="")
    assert ("did not take these" in response.text, len(links_in(response.text))) == (True, 1)


def test_a_name_cannot_add_to_a_mailto_link(invite, second, ward):
    ward.name = "A&bcc=x\nB"
    ward.save()
    (handover,) = invite(second).context["handovers"]
    assert handover.mailto.startswith("mailto:second@example.org?subject=Join%20A%26bcc%3Dx%20B%20")
