"""The fixed cast, and a small made-up ward for them to work in."""

import datetime
import gc
import os

import pytest
from django.test import Client
from hypothesis import HealthCheck, settings

from wards.models import User, Ward

PASSWORD = "a long test password"

settings.register_profile(
    "seeded", derandomize=True, deadline=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")


def pytest_collection_finish():
    """Spare the garbage collector the loaded modules, and call it less often."""
    gc.collect()
    gc.freeze()
    gc.set_threshold(20_000)


def unavailable(what):
    """Skip a test that lacks a browser or a server, except in CI, where nothing may skip."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{what} is not available")


@pytest.fixture
def ward(db):
    """Two 12-hour shifts, D and N, each needing one of four nurses. It has no policies."""
    ward = Ward.objects.create(name="Ward 4", weekend_days=[5, 6], time_zone="Europe/London")
    for position, (code, name, hour) in enumerate([("D", "Day", 7), ("N", "Night", 19)]):
        part = ward.dayparts.create(key=name.lower(), name=name, position=position)
        shift = ward.shifts.create(
            code=code,
            name=name,
            start=hour * 60,
            minutes=720,
            night=code == "N",
            tone=2 * position,
            position=position,
        )
        shift.covers.add(part)
        ward.demands.create(day_part=part, minimum=1)
    for number in range(1, 5):
        ward.nurses.create(name=f"Nurse {number:02}")
    return ward


@pytest.fixture
def period(ward):
    """Two weeks from Monday 4 January 2027."""
    return ward.periods.create(start=datetime.date(2027, 1, 4), days=14)


@pytest.fixture
def administrator(db):
    return User.objects.create_superuser("admin", password=PASSWORD)


@pytest.fixture
def head(ward):
    user = User.objects.create_user("head", password=PASSWORD)
    ward.heads.add(user)
    return user


@pytest.fixture
def nurse(ward):
    """Nurse 01, who has an account: `nurse.user`."""
    nurse = ward.nurses.first()
    nurse.user = User.objects.create_user("nurse", password=PASSWORD)
    nurse.save()
    return nurse


@pytest.fixture
def outsider(db):
    """The head nurse of another ward."""
    user = User.objects.create_user("outsider", password=PASSWORD)
    Ward.objects.create(name="Ward 9", weekend_days=[5, 6]).heads.add(user)
    return user


@pytest.fixture
def signed_in():
    """`signed_in(head)` is a test client with that account's session."""

    def client_of(user):
        client = Client()
        client.force_login(user)
        return client

    return client_of
