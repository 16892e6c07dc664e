import datetime

import pytest


@pytest.fixture
def at(monkeypatch):
    """`at("2027-01-04T12:00Z")` stops Django's clock there."""

    def stop_clock(moment):
        now = datetime.datetime.fromisoformat(moment)
        monkeypatch.setattr("django.utils.timezone.now", lambda: now)

    return stop_clock


@pytest.fixture
def ward(ward):
    """With the policy by which requests count as wishes."""
    ward.policies.create(kind="requests", must=False)
    return ward


@pytest.fixture(autouse=True)
def before_the_period(at):
    at("2026-12-20T12:00Z")
