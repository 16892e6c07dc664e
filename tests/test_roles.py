"""Every route, tried by every role, by another ward's head nurse, and signed out."""

import datetime

import pytest
from django.db import connection, transaction
from django.test import Client
from django.test.utils import CaptureQueriesContext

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
    users = {"administrator": administrator, "head": head, "nurse": nurse.user}

    def request(who, method, url):
        with transaction.atomic():
            client = Client() if who == "signed out" else signed_in(users.get(who, outsider))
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


def test_every_route_says_who_may_use_it():
    assert routes().keys() == ALLOWED.keys()


@pytest.mark.parametrize("name", ALLOWED)
def test_a_route_serves_its_roles_and_nobody_else(name, values, attempt):
    url = address(name, values)
    for who in sorted(ANYONE):
        verdicts, wrote = zip(*(attempt(who, how, url) for how in ("get", "post")), strict=True)
        verdicts = set(verdicts) - {"no such method"}
        if who not in ALLOWED[name]:
            assert verdicts == {"sign in" if who == "signed out" else "refused"}, who
            assert not any(wrote), who
        elif name in NEED_A_LINK:
            assert "sign in" not in verdicts, who
        else:
            assert "served" in verdicts, who


def _has_a_child(arguments):
    return len(arguments) > 1 and "number" not in arguments


@pytest.mark.parametrize("name", [name for name, found in routes().items() if _has_a_child(found)])
def test_ones_own_ward_is_no_way_to_the_parts_of_another(name, values, attempt, outsider):
    own_ward = outsider.led_wards.get()
    own_period = own_ward.periods.create(start=datetime.date(2027, 1, 4), days=7)
    url = address(name, values | {"ward_id": own_ward.pk, "period_id": own_period.pk})

    # The progress of a job that is not there has the page reloaded.
    gone = ["served"] if name == "question-progress" else []
    assert attempt("outsider", "get", url)[0] in ("refused", "no such method", *gone)
    assert attempt("outsider", "post", url) in [("refused", False), ("no such method", False), IDLE]


def test_a_nurse_who_has_left_is_refused_like_an_outsider(values, attempt, nurse):
    nurse.ward.nurses.filter(pk=nurse.pk).update(archived=True)
    of_the_ward = [name for name, found in routes().items() if {"ward_id", "period_id"} & {*found}]

    verdicts = {attempt("nurse", "get", address(name, values))[0] for name in of_the_ward}

    assert verdicts - {"no such method"} == {"refused"}
