"""A stopped clock, for tests whose dates must lie in the near future."""

import datetime

import pytest
from django.utils import timezone

NOW = datetime.datetime(2026, 12, 1, 12, tzinfo=datetime.UTC)


def jan(day):
    return datetime.date(2027, 1, day)


@pytest.fixture(autouse=True)
def clock(monkeypatch):
    """It is `NOW`, until `clock(hours=2)` puts it that much later."""

    def advance(**later):
        monkeypatch.setattr(timezone, "now", lambda: NOW + datetime.timedelta(**later))

    advance()
    return advance
