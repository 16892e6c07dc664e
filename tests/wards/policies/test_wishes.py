import pytest

from tests.wards.policies.lines import found, january, judge, set_policy, take_leave
from wards.problems import build_problem
from wards.snapshot import WISH_SOURCE


@pytest.fixture
def first(ward):
    return ward.nurses.first()


def rank(period, rank, first_day, last_day, shift=None):
    period.preferences.create(
        nurse=period.ward.nurses.first(),
        shift=shift and period.ward.shifts.get(key=shift),
        first_day=january(first_day),
        last_day=january(last_day),
        rank=rank,
    )


def wishes(period):
    return [rule for rule in build_problem(period).rules if rule.source == WISH_SOURCE]


def unmet(period, line):
    return [finding.rule.label for finding in found(period, line, source=WISH_SOURCE)]


@pytest.mark.parametrize("must", [True, False])
def test_each_request_is_one_wish(period, first, must):
    set_policy(period.ward, "requests", must=must)
    night = period.ward.shifts.get(key="N")
    for day, shift, work in [
        (4, None, False),
        (5, None, True),
        (6, night, False),
        (7, night, True),
    ]:
        period.requests.create(nurse=first, date=january(day), shift=shift, wants_work=work)
    assert unmet(period, "-DDN") == []
    assert unmet(period, "D-ND") == [
        "Day off on Mon 4 Jan",
        "Work on Tue 5 Jan",
        "No Night on Wed 6 Jan",
        "Night on Thu 7 Jan",
    ]
    assert {(rule.nurses, rule.hard) for rule in wishes(period)} == {((first.key,), must)}


@pytest.mark.parametrize("kind", ["weekend_wishes", "weekend_points"])
def test_only_a_whole_weekend_off_meets_the_wish(period, kind):
    set_policy(period.ward, kind, must=False)
    rank(period, "high", 9, 10)
    rank(period, "low", 16, 17)
    assert len(wishes(period)) == 1
    assert unmet(period, "DDDDD--DDDDDDD") == []
    assert unmet(period, "------D") == ["Weekend of Sat 9 Jan off"]
    assert judge(period, "-----DD").cost > judge(period, "------------DD").cost


@pytest.mark.parametrize("kind", ["shift_wishes", "shift_points"])
def test_a_high_shift_is_wished_for_and_a_low_one_against(period, kind):
    set_policy(period.ward, kind, must=False)
    rank(period, "high", 4, 10, "D")
    rank(period, "low", 4, 10, "N")
    assert unmet(period, "D------N") == []
    assert unmet(period, "N------D") == [
        "Day in the week of 4 Jan",
        "No Night in the week of 4 Jan",
    ]
    assert judge(period, "N").cost > judge(period, "D").cost


def test_shift_wishes_never_reward_extra_work(period):
    set_policy(period.ward, "shift_wishes", must=False, weight=3)
    rank(period, "high", 4, 10, "D")
    assert [judge(period, line).cost for line in ("-", "D", "DDD", "N")] == [0, 0, 0, 2]


def test_a_nurse_without_rows_earns_medium_points(period):
    set_policy(period.ward, "shift_points", must=False)
    set_policy(period.ward, "weekend_points", must=False)
    assert judge(period, "DN---D").objectives == {"shift_points": 3 * 3, "weekend_points": 15 * 3}
    assert wishes(period) == []


def test_wishes_that_leave_or_a_restriction_decides_do_not_count(period, first):
    for kind in ("requests", "weekend_wishes", "weekend_points", "shift_wishes", "shift_points"):
        set_policy(period.ward, kind, must=False)
    take_leave(first, 4, 10)
    first.restrictions.create(shift=period.ward.shifts.get(key="N"))
    rank(period, "high", 9, 10)
    rank(period, "high", 4, 10, "D")
    rank(period, "low", 11, 17, "N")
    period.requests.create(nurse=first, date=january(5))
    assert wishes(period) == []


@pytest.mark.parametrize(
    ("unlucky", "seniors", "objective", "expected"),
    [
        (False, False, "1", 10),
        (True, False, "1", 17.5),
        (False, True, "1", 12.5),
        (True, True, "1", 21.9),
        # 21.9 x 0.333 would have four decimals.
        (True, True, "0.333", 22),
    ],
)
def test_bad_luck_and_seniority_raise_a_wish(period, first, unlucky, seniors, objective, expected):
    ward = period.ward
    ward.favour_least_lucky, ward.favour_seniors = unlucky, seniors
    ward.objectives.create(key="requests", weight=objective)
    ward.nurses.update(seniority=10)
    period.carryovers.create(nurse=first, wishes_asked=8, wishes_met=2)
    period.requests.create(nurse=first, date=january(5))
    set_policy(ward, "requests", must=False, weight=10)
    assert [rule.weight for rule in wishes(period)] == [expected]
