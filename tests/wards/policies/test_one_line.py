"""Each policy about one nurse's line, on a line that keeps it and one that breaks it."""

import pytest

from tests.wards.policies.lines import (
    amounts,
    found,
    january,
    judge,
    set_history,
    set_policy,
    take_leave,
)


@pytest.fixture
def first(ward):
    """Nurse 01, on a ward that also has M (07 to 13), A (13 to 19), M+A and M+N."""
    morning = ward.shifts.create(code="M", name="Morning", start=420, minutes=360, position=2)
    afternoon = ward.shifts.create(code="A", name="Afternoon", start=780, minutes=360, position=3)
    ward.doubles.create(first=morning, second=afternoon)
    ward.doubles.create(first=ward.shifts.get(key="N"), second=morning)
    return ward.nurses.first()


# The period is two weeks from a Monday. Each row: kind, blanks, kept, broken, the amounts.
CASES = [
    ("minimum_rest", {"hours": 12}, "DDNN-D", "NA", [1]),
    ("minimum_rest", {"hours": 12.5}, "MMA", "AM", [1]),
    ("minimum_rest", {"hours": 13}, "M M+A A", "M+A M", [1]),
    ("minimum_rest", {"hours": 11}, "M+N N", "M+N M+A", [1]),
    ("minimum_rest", {"hours": 30}, "N-A", "N-M", [1]),
    ("hours_without_break", {"hours": 12}, "M+A M+N A", "N M+A", [1]),
    ("hours_without_break", {"hours": 11}, "M+N", "M+A", [1]),
    ("hours_without_break", {"hours": 18}, "NM", "N M+A", [1]),
    ("forward_rotation", {}, "MMAN-M", "NAM", [1, 1]),
    ("not_after", {"earlier": ["N"], "later": ["M", "D"]}, "NAM", "NM", [1]),
    ("rest_after_nights", {"days": 2}, "NN--D", "NN-D", [1]),
    ("rest_after_nights", {"days": 1}, "NN-N", "NNA", [1]),
    ("rest_after_night_run", {"nights": 3, "days": 2}, "NN-NNN--D", "NNN-D", [1]),
    ("day_off_after_night", {}, "N-N", "NN", [1]),
    ("day_off_after_long_day", {"hours": 12}, "M+A M+N - D", "M+N N", [1]),
    ("days_in_a_row", {"length": [2, 3]}, "-DDD-DD", "-D-DDDDD", [1, 2]),
    ("nights_in_a_row", {"length": [2, 3]}, "-NND", "DND-NNNN", [1, 1]),
    ("shifts_in_a_row", {"shifts": ["D"], "length": [None, 2]}, "DDMDD", "DDD", [1]),
    ("days_off_together", {"days": 2}, "D--D", "D-D", [1]),
    ("no_lone_days", {}, "D-DD", "-D", [1]),
    ("contract_hours", {"margin": 4}, "DDDDDDD", "DDDDDD", [4 * 60]),
    ("hours_in_period", {"hours": [48, 72], "weeks": 4}, "DDD", "DM", [6 * 60]),
    ("hours_in_week", {"hours": [12, 24]}, "-----DDDD", "DDD", [12 * 60, 12 * 60]),
    ("hours_in_seven_days", {"hours": 24}, "DD-----DD", "-D----DD", [12 * 60]),
    ("hours_in_day", {"hours": 12}, "M+A D", "M+N", [1]),
    ("nights_in_period", {"nights": [None, 3], "weeks": 4}, "NND", "NNN", [1]),
    (
        "shifts_in_period",
        {"count": [None, 2], "shifts": ["M", "A"], "weeks": 2},
        "M+A D",
        "M+A M",
        [1],
    ),
    ("days_off_in_period", {"days": [2, 5], "weeks": 1}, "DDDD", "DDD", [1]),
    ("days_off_in_period", {"days": [2, None], "weeks": 1}, "D" * 10, "D" * 12, [2]),
    ("weekends_off", {"weekends": 2, "weeks": 4}, "-----DD", "-----D-------D", [1]),
    ("whole_weekends", {}, "----DDDD", "-----D-------D", [1, 1]),
    ("weekends_in_a_row", {"weekends": 1}, "-----DD", "------D-----D", [1]),
    ("shifts_in_weekend", {"shifts": 2}, "- - - - D M+A -", "- - - - - M+A M", [1]),
    ("weekend_hours", {"hours": [None, 24], "weeks": 4}, "DDDDDD", "-----DM", [6 * 60]),
    ("day_off_after_weekend", {}, "-----DD-D", "-----D-D", [1]),
    ("day_off_after_weekend", {}, "----D--D", "-----DDD", [1]),
]


@pytest.mark.parametrize("must", [True, False])
@pytest.mark.parametrize(("kind", "values", "kept", "broken", "expected"), CASES)
def test_a_policy_is_kept_by_one_line_and_broken_by_another(
    period, first, must, kind, values, kept, broken, expected
):
    policy = set_policy(period.ward, kind, must=must, nurses=[first], **values)
    assert amounts(period, kept, broken) == []
    findings = found(period, broken)
    assert [finding.amount for finding in findings] == expected
    assert {(f.hard, f.nurse, f.rule.source) for f in findings} == {
        (must, first.key, f"policy:{policy.pk}")
    }


WITH_HISTORY = [
    ("minimum_rest", {"hours": 11}, "M+N", "N", "D", [1]),
    ("rest_after_nights", {"days": 2}, "N-", "-D", "D", [1]),
    ("rest_after_night_run", {"nights": 3, "days": 2}, "NNN", "--D", "-D", [1]),
    ("days_in_a_row", {"length": [None, 3]}, "DDDDD", "-D", "D", [1]),
    ("hours_in_seven_days", {"hours": 24}, "-DD----", "-D", "D", [12 * 60]),
    # The history alone is over the limit: that is forgiven, but nothing may be added.
    ("hours_in_seven_days", {"hours": 24}, "DDD---", "--D", "-D", [12 * 60]),
    ("weekends_in_a_row", {"weekends": 1}, "D------D-", "------------D", "-----D", [1]),
    ("day_off_after_weekend", {}, "D-", "-D", "D", [1]),
]


@pytest.mark.parametrize(("kind", "values", "history", "kept", "broken", "expected"), WITH_HISTORY)
def test_a_policy_counts_the_last_days(
    period, first, kind, values, history, kept, broken, expected
):
    set_policy(period.ward, kind, **values)
    set_history(period, history)
    assert amounts(period, kept) == []
    assert amounts(period, broken) == expected


def test_rest_is_counted_from_a_shift_that_starts_at_the_end_of_its_day(period, first):
    period.ward.shifts.create(code="X", name="Midnight", start=1440, minutes=360)
    set_policy(period.ward, "minimum_rest", hours=7)
    assert amounts(period, "XAXX") == []
    assert amounts(period, "XM") == [1]


def test_no_night_falls_before_leave_even_if_that_starts_after_the_period(period, first):
    set_policy(period.ward, "no_night_before_leave")
    take_leave(first, 6, 7)
    take_leave(first, 18, 20)
    assert amounts(period, "ND--N-------ND") == []
    assert amounts(period, "-N-----------N") == [2]


def test_a_part_week_has_no_minimum_and_its_maximum_counts_the_last_days(ward, first):
    period = ward.periods.create(start=january(1), days=5)
    set_policy(ward, "hours_in_week", hours=[24, 36])
    set_history(period, "DD-D-")
    assert amounts(period, "D") == []
    assert amounts(period, "DD") == [12 * 60]


def test_leave_may_split_a_weekend(period, first):
    set_policy(period.ward, "whole_weekends")
    take_leave(first, 10, 11)
    assert amounts(period, "-----D") == []


@pytest.mark.parametrize(("must", "expected"), [(True, []), (False, [1])])
def test_a_weekend_begun_in_the_last_period_is_asked_for_but_never_forced(
    ward, first, must, expected
):
    period = ward.periods.create(start=january(3), days=5)
    set_policy(ward, "whole_weekends", must=must)
    set_history(period, "D")
    assert amounts(period, "-") == expected


def test_a_shift_too_many_costs_about_the_same_in_hours_as_in_days(period, first):
    hours = set_policy(period.ward, "hours_in_week", must=False, weight=10, hours=[None, 12])
    assert judge(period, "DD").cost == 14.4
    hours.delete()
    set_policy(period.ward, "days_in_a_row", must=False, weight=10, length=[None, 1])
    assert judge(period, "DD").cost == 10


def test_a_policy_that_is_off_or_has_no_nurses_gives_no_rule(period, first):
    set_policy(period.ward, "day_off_after_night")
    period.ward.policies.update(active=False)
    set_policy(period.ward, "day_off_after_night", nurses=[])
    assert amounts(period, "NN") == []
