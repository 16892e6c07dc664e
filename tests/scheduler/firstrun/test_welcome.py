import pytest
from django.test import Client

from scheduler.firstrun.welcome import WelcomeForm, claim_installation
from scheduler.models import Job
from tests.conftest import PASSWORD
from wards.models import User, Ward

pytestmark = pytest.mark.django_db
ANSWERS = {"username": "first", "password": PASSWORD, "password_again": PASSWORD}


@pytest.fixture
def local():
    return Client(headers={"Host": "127.0.0.1:8000"})


@pytest.mark.parametrize("path", ["/", "/accounts/login/"])
def test_a_new_installation_leads_to_the_welcome_page(local, path):
    assert "Create the administrator" in local.get(path, follow=True).text


def test_it_creates_an_administrator_and_signs_them_in(local):
    local.post("/welcome/", ANSWERS)
    user = User.objects.get()
    assert (user.username, user.is_superuser, user.check_password(PASSWORD)) == (
        "first",
        True,
        True,
    )
    assert local.session["_auth_user_id"] == str(user.pk)
    assert not Ward.objects.exists()


def test_it_loads_the_samples_and_queues_two_rosters(local):
    local.post("/welcome/", ANSWERS | {"samples": "on"})
    assert Ward.objects.count() == 4
    assert [job.period.ward.preset for job in Job.objects.all()] == ["baqiyatallah", "sina-infant"]


def test_a_weak_password_is_refused(local):
    page = local.post("/welcome/", ANSWERS | {"password": "12345", "password_again": "12345"})
    assert ("too short" in page.text, User.objects.count()) == (True, 0)


def test_it_cannot_be_claimed_twice(local):
    late = WelcomeForm(ANSWERS | {"username": "second"})
    assert late.is_valid()
    local.post("/welcome/", ANSWERS)
    assert claim_installation(late) is None
    assert local.post("/welcome/", ANSWERS | {"username": "third"}).url == "/"
    assert User.objects.get().username == "first"


@pytest.mark.parametrize(
    "visitor",
    [
        {"REMOTE_ADDR": "192.0.2.7"},
        {"HTTP_X_FORWARDED_FOR": "192.0.2.7"},
        {"HTTP_HOST": "testserver"},
    ],
)
def test_it_cannot_be_claimed_from_another_machine(local, visitor):
    assert "wardroster createsuperuser" in local.get("/welcome/", **visitor).text
    assert local.post("/welcome/", ANSWERS, **visitor).status_code == 403
    assert not User.objects.exists()


def test_it_cannot_be_claimed_where_there_is_a_public_address(local, settings):
    settings.BASE_URL = "https://rosters.example.org"
    assert local.post("/welcome/", ANSWERS).status_code == 403
