"""Compare gives what can be counted, whatever the weights are."""

import pytest

from scheduler.rosters.comparison import compare
from tests.scheduler.publishing.rosters import LEGAL
from wards.problems import take_snapshot

LOPSIDED = ("DDDDDDDDDDDDDD", "NNNNNNN-------", "--------------", "-------NNNNNNN")


@pytest.fixture
def texts(ward, period):
    def figures():
        keys = [nurse.key for nurse in ward.nurses.all()]
        rosters = (dict(zip(keys, map(list, lines), strict=True)) for lines in (LEGAL, LOPSIDED))
        found = compare(take_snapshot(period), *rosters)
        return {each.name: (each.first_text, each.second_text) for each in found[3:]}

    return figures


@pytest.mark.parametrize("weight", [1, 10])
def test_hours_days_and_wishes_are_real_counts(ward, period, texts, weight):
    prefer = {"must": False, "weight": weight}
    ward.policies.create(kind="contract_hours", values={"margin": 4}, **prefer)
    ward.policies.create(kind="hours_in_period", values={"hours": [None, 96], "weeks": 2}, **prefer)
    ward.policies.create(kind="days_in_a_row", values={"length": [None, 5]}, **prefer)
    ward.policies.create(kind="balanced_workload", **prefer)
    ward.policies.create(kind="requests", **prefer)
    period.requests.create(nurse=ward.nurses.first(), date=period.end)

    # Contracts are 80 h. Everyone works 84 h, or they work 168, 84, 0 and 84 h.
    assert texts() == {
        "Hours away from contract": ("16 h", "176 h"),
        "Hours outside the limits": ("0 h", "72 h"),
        "Blocks too short or too long": ("4 times", "3 times"),
        "Uneven workload": ("0 shifts", "14 shifts"),
        "Requests not met": ("0", "1"),
    }


def test_wages_are_money_and_points_become_unmet_wishes(ward, period, texts):
    ward.nurses.update(wage=10)
    ward.nurses.filter(name="Nurse 01").update(wage=20)
    ward.policies.create(kind="low_wages", must=False, weight=3)
    ward.policies.create(kind="weekend_points", must=False, weight=3)
    weekend = {"first_day": period.dates[12], "last_day": period.dates[13]}
    period.preferences.create(nurse=ward.nurses.first(), rank="high", **weekend)

    assert texts() == {
        "Weekend wishes not met": ("0", "1"),
        "Wages, at today's rates": ("4,200", "5,040"),
    }
