import pytest
from django.test import Client

from tests.conftest import PASSWORD
from tests.wards.accounts.pages import NEW_PASSWORD, user_id_of


@pytest.mark.parametrize("typed", ["head", "Head", " head "])
def test_a_user_name_is_taken_as_a_phone_types_it(client, head, typed):
    response = client.post("/accounts/login/", {"username": typed, "password": PASSWORD})
    assert (response.url, user_id_of(client)) == ("/", head.pk)


@pytest.mark.parametrize("name", ["head", "nobody", "he\0ad", "x" * 5000], ids=range(4))
def test_a_wrong_sign_in_opens_no_session(client, head, name):
    response = client.post("/accounts/login/", {"username": name, "password": "wrong"})
    assert (response.status_code, user_id_of(client)) == (200, None)


def test_signing_in_never_leads_to_another_site(client, head):
    data = {"username": "head", "password": PASSWORD, "next": "https://elsewhere.example/"}
    assert client.post("/accounts/login/", data).url == "/"


def test_signing_out_takes_a_post(signed_in, head):
    client = signed_in(head)
    assert client.get("/accounts/logout/").status_code == 405
    assert client.post("/accounts/logout/").url == "/accounts/login/"
    assert user_id_of(client) is None


def test_a_new_password_ends_the_other_sessions_only(signed_in, head):
    here, elsewhere = signed_in(head), signed_in(head)
    here.post("/accounts/password/", {"current": PASSWORD, **NEW_PASSWORD})
    head.refresh_from_db()
    assert head.check_password(NEW_PASSWORD["password"])
    assert (user_id_of(here), user_id_of(elsewhere)) == (head.pk, None)


@pytest.mark.parametrize(
    ("field", "value"), [("current", "wrong"), ("password", "short"), ("password_again", "other")]
)
def test_a_bad_change_of_password_names_its_field(signed_in, head, field, value):
    data = {"current": PASSWORD, **NEW_PASSWORD, field: value}
    response = signed_in(head).post("/accounts/password/", data)
    assert list(response.context["form"].errors) == [field]


def test_only_administrators_have_accounts_in_their_menu(signed_in, head, administrator):
    assert 'href="/accounts/"' in signed_in(administrator).get("/accounts/password/").text
    assert 'href="/accounts/"' not in signed_in(head).get("/accounts/password/").text


def test_a_stale_form_is_explained(head):
    response = Client(enforce_csrf_checks=True).post("/accounts/login/")
    assert (response.status_code, "That form was out of date" in response.text) == (403, True)


def test_errors_get_pages_in_plain_words(signed_in, head, settings, monkeypatch):
    client = signed_in(head)
    assert "not for your role" in client.get("/accounts/").text
    assert "There is nothing here" in client.get("/no-such-page/").text
    flood = {f"field{number}": "" for number in range(settings.DATA_UPLOAD_MAX_NUMBER_FIELDS + 1)}
    assert "could not be read" in client.post("/accounts/password/", flood).text
    monkeypatch.setattr("wards.accounts.views.signing_in.user_of", lambda request: 1 / 0)
    client.raise_request_exception = False
    assert "Something went wrong" in client.get("/accounts/password/").text
