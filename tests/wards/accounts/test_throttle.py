import datetime

import pytest
from django.contrib.sessions.models import Session
from django.test import Client
from django.urls import reverse

from tests.conftest import PASSWORD
from tests.wards.clock import NOW, clock  # noqa: F401
from wards.accounts import passwords, throttle
from wards.accounts.expiry import clear_expired
from wards.models.accounts import PasswordAttempt

LOCKED = "Too many wrong passwords. Try again in 15 minutes"


def sign_in(name, password=PASSWORD, browser=None, address="192.0.2.1"):
    data = {"username": name, "password": password}
    return (browser or Client()).post(reverse("login"), data, REMOTE_ADDR=address)


def mistype(name, times=5, **where):
    for _ in range(times):
        assert "the password is wrong" in sign_in(name, "mistyped", **where).text


def test_after_five_wrong_passwords_the_right_one_waits_a_quarter_of_an_hour(head, clock):  # noqa: F811
    mistype("Head")
    assert LOCKED in sign_in("head").text
    clock(minutes=14)
    assert "Try again in 1 minute," in sign_in("head").text
    clock(minutes=15)
    assert sign_in("head").status_code == 302


def test_a_name_without_an_account_is_answered_alike(head):
    mistype("nobody")
    assert LOCKED in sign_in("nobody").text


def test_the_right_password_starts_the_count_afresh(head):
    for _ in range(2):
        mistype("head", 4)
        assert sign_in("head").status_code == 302


def test_a_lock_spares_colleagues_at_the_same_address_and_the_owner_elsewhere(head, nurse):
    mistype("head")
    assert sign_in("nurse").status_code == 302
    assert sign_in("head", address="192.0.2.2").status_code == 302
    assert LOCKED in sign_in("head").text


def test_nobody_can_lock_people_out_of_a_browser_that_they_have_used(head, nurse):
    ward_computer = Client()
    for name in ("head", "nurse"):
        sign_in(name, browser=ward_computer)
        ward_computer.post(reverse("logout"))
    for host in range(1, 6):
        mistype("head", address=f"192.0.2.{host}")

    assert LOCKED in sign_in("head", address="192.0.2.99").text
    assert sign_in("head", browser=ward_computer).status_code == 302


def test_an_address_that_tries_many_names_stops_only_its_new_browsers(head, nurse, monkeypatch):
    monkeypatch.setattr(throttle, "MOST_FOR_ALL_NAMES", 3)
    phone = Client()
    sign_in("head", browser=phone)
    mistype("first", 1)
    mistype("second", 1)
    # Signing in to one's own account takes back no guesses at others.
    assert sign_in("nurse").status_code == 302
    mistype("third", 1)

    assert LOCKED in sign_in("nurse").text
    assert LOCKED in sign_in("nurse", browser=phone).text
    assert sign_in("head", browser=phone).status_code == 302
    assert sign_in("nurse", address="192.0.2.2").status_code == 302


@pytest.mark.parametrize(
    ("address", "same", "other"),
    [
        ("2001:db8::1", "2001:db8::ffff:2", "2001:db8:0:1::1"),
        ("::ffff:192.0.2.1", "192.0.2.1", "::ffff:192.0.2.2"),
    ],
)
def test_an_ipv6_network_counts_as_one_address(head, address, same, other):
    mistype("head", address=address)
    assert LOCKED in sign_in("head", address=same).text
    assert sign_in("head", address=other).status_code == 302


def test_a_browser_is_familiar_only_to_those_who_used_it_and_has_a_limit_too(head, nurse):
    phone = Client()
    sign_in("nurse", browser=phone)
    mistype("head")
    assert LOCKED in sign_in("head", browser=phone).text
    mistype("nurse", browser=phone)
    assert LOCKED in sign_in("nurse", browser=phone).text


def test_a_damaged_cookie_is_replaced(head, client):
    client.cookies["browser"] = "é..;"
    assert sign_in("head", browser=client).status_code == 302
    assert [len(part) for part in client.cookies["browser"].value.split(".")] == [32, 20]


def test_an_administrator_sees_the_lock_and_lifts_it(head, administrator, signed_in):
    admin, page = signed_in(administrator), reverse("account", args=[head.pk])
    mistype("head")
    assert "Unlock now" in admin.get(page).text
    admin.post(reverse("account-active", args=[head.pk]), {"unlock": ""})
    assert "Unlock now" not in admin.get(page).text
    assert sign_in("head").status_code == 302


def test_a_password_link_lifts_the_lock(head, administrator, client):
    mistype("head")
    new = "other words entirely"
    link = passwords.make_reset_link(head, administrator).path
    client.post(link, {"password": new, "password_again": new})
    assert sign_in("head", new).status_code == 302


def test_the_current_password_is_throttled_when_changing_it(head, signed_in):
    client, new = signed_in(head), "other words entirely"
    for current in ["mistyped"] * 5 + [PASSWORD]:
        data = {"current": current, "password": new, "password_again": new}
        response = client.post(reverse("password"), data)
    assert LOCKED in response.text
    head.refresh_from_db()
    assert head.check_password(PASSWORD)


def test_nothing_typed_is_kept_and_the_rest_expires(head, clock, caplog):  # noqa: F811
    mistype("password-in-the-wrong-box", 1)
    kept = f"{list(PasswordAttempt.objects.values())} {caplog.text}"
    assert [text for text in ("wrong-box", "mistyped", "192.0.2.1") if text in kept] == []
    for key, minutes in (("over", 1), ("lasting", 60)):
        Session.objects.create(
            session_key=key, expire_date=NOW + datetime.timedelta(0, minutes * 60)
        )

    clear_expired()
    assert (PasswordAttempt.objects.count(), Session.objects.count()) == (1, 2)
    clock(minutes=15)
    clear_expired()
    assert (PasswordAttempt.objects.count(), Session.objects.get().pk) == (0, "lasting")


@pytest.mark.usefixtures("mail_enabled")
def test_a_mailbox_gets_five_password_links_a_day(head, client, clock, mailoutbox):  # noqa: F811
    head.email = "head@example.org"
    head.save()
    counts = []
    for minutes in (0, 1, 10, 20, 30, 40, 50, 600, 24 * 60 + 1):
        clock(minutes=minutes)
        client.post(reverse("forgot-password"), {"who": "head"})
        counts.append(len(mailoutbox))
    assert counts == [1, 1, 2, 3, 4, 5, 5, 5, 6]
