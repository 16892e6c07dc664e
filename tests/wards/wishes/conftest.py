import datetime

import pytest

from tests.wards.clock import NOW, clock  # noqa: F401

WEEKEND_1 = "20270109-20270110-weekend"
WEEKEND_2 = "20270116-20270117-weekend"


@pytest.fixture
def open_period(period):
    period.wishes_deadline = NOW + datetime.timedelta(7)
    period.save()
    return period


@pytest.fixture
def day(ward):
    return ward.shifts.get(code="D")


@pytest.fixture
def night(ward):
    return ward.shifts.get(code="N")


def week_1(shift):
    return f"20270104-20270110-{shift.pk}"


def week_2(shift):
    return f"20270111-20270117-{shift.pk}"


def ranks_of(nurse):
    return set(nurse.preferences.values_list("first_day", "last_day", "shift__code", "rank"))


def requests_of(nurse):
    return set(nurse.requests.values_list("date", "shift__code", "wants_work"))
