import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from tests.wards.accounts.pages import NEW_PASSWORD, links_in, user_id_of
from wards.audit.trail import sentences
from wards.models import AuditEntry, User, Ward


@pytest.fixture
def admin(signed_in, administrator):
    return signed_in(administrator)


def trail():
    return sentences(AuditEntry.objects.filter(ward=None).reverse())


def test_a_new_head_nurse_sets_their_password_by_a_link(client, admin, ward):
    response = admin.post("/accounts/new/", {"username": "new", "name": "Head 2", "wards": ward.pk})
    account = ward.heads.get()
    assert not account.has_usable_password()
    assert trail() == [
        "Created the account of Head 2 (new)",
        "Made Head 2 (new) a head nurse of Ward 4",
        "Made a password link for Head 2 (new)",
    ]
    client.post(*links_in(response.text), NEW_PASSWORD)
    assert user_id_of(client) == account.pk


def test_the_administrator_is_told_how_to_make_links_that_open_elsewhere(admin, settings):
    settings.ALLOWED_HOSTS = ["localhost", "rosters.example.org"]
    pages = [
        admin.post("/accounts/new/", {"username": host}, headers={"host": host}).text
        for host in settings.ALLOWED_HOSTS
    ]
    assert ["--host 0.0.0.0" in page for page in pages] == [True, False]


def test_an_account_can_be_given_its_password(admin):
    admin.post("/accounts/new/", {"username": "new", "administrator": "on", **NEW_PASSWORD})
    account = User.objects.get(username="new")
    assert (account.is_superuser, account.check_password(NEW_PASSWORD["password"])) == (True, True)


@pytest.mark.parametrize(
    ("field", "value"),
    [("username", "Admin"), ("password", "12345678"), ("email", "no"), ("wards", str(10**30))],
)
def test_a_refused_account_keeps_what_was_typed(admin, field, value):
    response = admin.post("/accounts/new/", {"username": "new", "name": "Kept", field: value})
    assert (list(response.context["form"].errors), "Kept" in response.text) == ([field], True)


def test_editing_moves_a_head_nurse_and_leaves_archived_wards_alone(admin, head):
    Ward.objects.create(name="Closed", archived=True).heads.add(head)
    other = Ward.objects.create(name="Ward 7")
    admin.post(f"/accounts/{head.pk}/", {"email": "head@example.org", "wards": other.pk})
    assert [ward.name for ward in head.led_wards.all()] == ["Closed", "Ward 7"]
    assert trail() == [
        "Changed the email address of head",
        "Removed head as a head nurse of Ward 4",
        "Made head a head nurse of Ward 7",
    ]


def test_enabling_an_account_does_not_revive_its_sessions(admin, signed_in, head):
    used_meanwhile, left_alone = signed_in(head), signed_in(head)
    admin.post(f"/accounts/{head.pk}/active/", {"disable": ""})
    assert user_id_of(used_meanwhile) is None
    admin.post(f"/accounts/{head.pk}/active/", {"enable": ""})
    head.refresh_from_db()
    assert (user_id_of(left_alone), user_id_of(signed_in(head))) == (None, head.pk)


@pytest.mark.parametrize(("path", "data"), [("", {"name": "New"}), ("active/", {"disable": ""})])
def test_the_last_active_administrator_stays(admin, administrator, path, data):
    User.objects.create_superuser("former", is_active=False)
    response = admin.post(f"/accounts/{administrator.pk}/{path}", data, follow=True)
    assert "is the only administrator" in response.text
    administrator.refresh_from_db()
    assert (administrator.is_superuser, administrator.is_active, trail()) == (True, True, [])


def test_an_administrator_can_step_down_for_another(admin, administrator):
    User.objects.create_superuser("next")
    assert admin.post(f"/accounts/{administrator.pk}/", {"name": ""}).url == "/"
    assert admin.get("/accounts/").status_code == 403


@pytest.mark.parametrize(("search", "found"), [("HEA", ["head"]), ("%", []), ("a\0b", [])])
def test_accounts_are_searched_as_text(admin, head, search, found):
    page = admin.get("/accounts/", {"search": search}).context["page"]
    assert [account.username for account in page] == found


@pytest.mark.parametrize("url", ["/accounts/", "/wards/{}/invitations/", "/wards/{}/audit/"])
def test_queries_do_not_grow_with_the_rows(admin, period, url):
    counts = []
    for number in range(3):
        user = User.objects.create_user(f"user{number}")
        period.ward.nurses.create(name="Nurse", user=user)
        period.ward.audit.create(period=period, user=user, text="Changed")
        with CaptureQueriesContext(connection) as queries:
            assert admin.get(url.format(period.ward_id)).status_code == 200
        counts.append(len(queries))
    assert counts[1] == counts[2]
