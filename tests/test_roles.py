"""Every route, tried by every role, by another ward's head nurse, and signed out."""

import copy
import datetime

import pytest
from django.db import connection, reset_queries, transaction
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import URLResolver, get_resolver

from tests.roles import ANYONE
from tests.routes import ALLOWED, address, furnish, routes

pytestmark = pytest.mark.django_db
# These explain a link that is unknown or spent, and `furnish` makes none.
NEED_A_LINK = {"join", "reset", "welcome"}
IDLE = ("served", False)
"""As when something is removed twice."""


@pytest.fixture
def values(period, nurse):
    return furnish(period, nurse)


@pytest.fixture
def attempt(administrator, head, nurse, outsider, signed_in):
    """Make a request and take back what it did. Gives the verdict and whether it wrote."""
    users = {
        "administrator": administrator,
        "head": head,
        "nurse": nurse.user,
        "outsider": outsider,
    }
    client = Client()
    cookies = {who: signed_in(user).cookies for who, user in users.items()}
    cookies["signed out"] = client.cookies

    def request(who, method, url):
        client.cookies = copy.deepcopy(cookies[who])
        reset_queries()
        with transaction.atomic():
            with CaptureQueriesContext(connection) as queries:
                response = getattr(client, method)(url)
            transaction.set_rollback(True)
        wrote = any(query["sql"].startswith(("INSERT", "UPDATE", "DELETE")) for query in queries)
        if response.get("Location", "").startswith("/accounts/login/?next="):
            return "sign in", wrote
        return {403: "refused", 404: "refused", 405: "no such method"}.get(
            response.status_code, "served"
        ), wrote

    return request


def _names(patterns):
    for each in patterns:
        yield from _names(each.url_patterns) if isinstance(each, URLResolver) else [each.name]


def test_every_route_has_a_name_of_its_own_and_says_who_may_use_it():
    assert sorted(_names(get_resolver().url_patterns), key=str) == sorted(ALLOWED)


@pytest.mark.parametrize("who", sorted(ANYONE))
def test_a_route_serves_its_roles_and_nobody_else(who, values, attempt):
    for name, allowed in ALLOWED.items():
        url = address(name, values)
        verdicts, wrote = zip(*(attempt(who, how, url) for how in ("get", "post")), strict=True)
        verdicts = set(verdicts) - {"no such method"}
        if who not in allowed:
            assert verdicts == {"sign in" if who == "signed out" else "refused"}, name
            assert not any(wrote), name
        elif name in NEED_A_LINK:
            assert "sign in" not in verdicts, name
        else:
            assert "served" in verdicts, name


def _has_a_child(arguments):
    return len(arguments) > 1 and "number" not in arguments


def test_ones_own_ward_is_no_way_to_the_parts_of_another(values, attempt, outsider):
    own_ward = outsider.led_wards.get()
    own_period = own_ward.periods.create(start=datetime.date(2027, 1, 4), days=7)
    harmless = [("refused", False), ("no such method", False), IDLE]

    for name in [name for name, found in routes().items() if _has_a_child(found)]:
        url = address(name, values | {"ward_id": own_ward.pk, "period_id": own_period.pk})
        # The progress of a job that is not there has the page reloaded.
        gone = ["served"] if name == "question-progress" else []
        assert attempt("outsider", "get", url)[0] in ("refused", "no such method", *gone), name
        assert attempt("outsider", "post", url) in harmless, name


def test_a_nurse_who_has_left_is_refused_like_an_outsider(values, attempt, nurse):
    nurse.ward.nurses.filter(pk=nurse.pk).update(archived=True)
    of_the_ward = [name for name, found in routes().items() if {"ward_id", "period_id"} & {*found}]

    verdicts = {attempt("nurse", "get", address(name, values))[0] for name in of_the_ward}

    assert verdicts - {"no such method"} == {"refused"}
