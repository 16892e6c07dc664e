import pytest

from tests.wards.policies.lines import amounts, january, judge, sentences, set_policy, take_leave
from wards.problems import build_problem
from wards.problems.loading import load_facts


@pytest.fixture
def day(ward):
    return ward.periods.create(start=january(4), days=1)


@pytest.fixture
def nurses(ward):
    return list(ward.nurses.all())


@pytest.fixture
def ranked(ward, nurses):
    """Levels A, B, C, C, with 9, 4, 0 and 0 years."""
    levels = {code: ward.skills.create(code=code, name=code, position=ord(code)) for code in "ABC"}
    for nurse, code, years in zip(nurses, "ABCC", (9, 4, 0, 0), strict=True):
        nurse.level, nurse.seniority = levels[code], years
        nurse.save()


def limits(period, label):
    rules = [rule for rule in build_problem(period).rules if rule.label == label]
    own = {key: (rule.min, rule.max) for rule in rules for key in rule.nurses}
    return [own.get(nurse.key) for nurse in period.ward.nurses.all()]


@pytest.mark.usefixtures("ranked")
@pytest.mark.parametrize(
    ("kind", "values"), [("senior_by_level", {"level": "B"}), ("senior_by_years", {"years": 4})]
)
def test_each_shift_has_a_senior(day, kind, values):
    set_policy(day.ward, kind, count=1, **values)
    assert amounts(day, "D:A", "N:C") == []
    assert sentences(day, "D:A", "D:B", "N:C") == [
        "Mon 4 Jan, Night: 0 of 1 nurse (Senior on each shift)"
    ]


@pytest.mark.usefixtures("ranked")
@pytest.mark.parametrize(
    ("kind", "values"), [("juniors_by_level", {"level": "C"}), ("juniors_by_years", {"years": 4})]
)
def test_juniors_on_a_shift_are_capped(day, kind, values):
    set_policy(day.ward, kind, count=1, **values)
    assert amounts(day, "D:A", "D:B", "D:C", "N:C") == []
    assert amounts(day, "-", "-", "D:C", "D:C") == [1]


@pytest.mark.usefixtures("ranked")
def test_work_below_level_costs_by_the_step_or_is_forbidden(day):
    set_policy(day.ward, "own_level", must=False, weight=10)
    assert judge(day, "D:A", "N:B").cost == 0
    assert judge(day, "D:C", "N:C").cost == 30
    day.ward.policies.update(must=True)
    assert amounts(day, "D:B", "N:B") == [1]


def test_a_trainee_works_with_one_of_the_preceptors(day, nurses):
    set_policy(
        day.ward, "with_preceptor", nurses=nurses[:1], preceptors=[n.key for n in nurses[1:3]]
    )
    assert amounts(day, "D", "N", "D") == []
    assert amounts(day, "D", "N", "-", "D") == [1]


def test_chosen_nurses_are_kept_apart(day, nurses):
    set_policy(day.ward, "kept_apart", nurses=nurses[:3])
    assert amounts(day, "D", "N", "-", "D") == []
    assert sentences(day, "D", "N", "N") == [
        "Mon 4 Jan, Night: Nurse 02 works with Nurse 03 (Kept apart)"
    ]


def test_nurses_kept_apart_do_not_meet_on_shifts_that_overlap(day, nurses):
    short = day.ward.shifts.create(code="S", name="Short", start=480, minutes=360)
    short.covers.add(day.ward.dayparts.get(key="day"))
    set_policy(day.ward, "kept_apart", nurses=nurses[:2])
    assert amounts(day, "N", "S") == []
    assert amounts(day, "D", "S") == [1]


def test_spare_staff_go_to_weekdays_by_day(period):
    # Contracts give 4 x 96 h and demand takes 336 h: at most one more on each weekday.
    period.ward.nurses.update(contract_hours=48)
    set_policy(period.ward, "even_spare_staff", must=False)
    assert amounts(period, "DN---D", "D") == []
    assert amounts(period, "DN---D", "DN---D", "D") == [1, 1, 1]


def test_nights_are_shared_by_contract_among_those_who_can_work_them(period, nurses):
    set_policy(period.ward, "fair_nights", margin=0)
    period.ward.nurses.filter(pk=nurses[2].pk).update(contract_percent=50)
    nurses[3].restrictions.create(shift=period.ward.shifts.get(key="N"))
    # 14 nights for 2.5 contracts.
    assert limits(period, "Fair share of nights") == [(5, 6), (5, 6), (2, 3), None]
    assert amounts(period, "N" * 6, "N" * 5, "N" * 3) == []
    assert amounts(period, "N" * 8, "N" * 5, "N") == [2, 1]


def test_earlier_nights_move_a_share_by_at_most_half(period, nurses):
    set_policy(period.ward, "fair_nights", margin=0)
    for nurse, nights in zip(nurses, (30, 0, 16, 14), strict=True):
        period.carryovers.create(nurse=nurse, contract_days=60, nights=nights)
    # A share is 3.5, and was 15.
    assert limits(period, "Fair share of nights") == [(1, 2), (5, 6), (2, 3), (4, 5)]


def test_weekends_are_shared_fairly(period):
    set_policy(period.ward, "fair_weekends", margin=0)
    one, two = "-----DD", "------------NN"
    assert amounts(period, one, one, two, two) == []
    assert amounts(period, one + "-----DD", one, two) == [1, 1]


def test_whoever_worked_the_last_holidays_has_this_one_off(period, nurses):
    period.ward.holidays.create(date=january(4), name="Ward day")
    set_policy(period.ward, "fair_holidays", margin=0)
    for nurse, holidays in zip(nurses, (2, 2, 0, 0), strict=True):
        period.carryovers.create(nurse=nurse, contract_days=60, holidays=holidays)
    assert amounts(period, "-", "-", "D", "N") == []
    assert amounts(period, "D", "-", "-", "N") == [1, 1]


def test_the_workload_is_balanced_among_nurses_with_the_same_days(period, nurses):
    set_policy(period.ward, "balanced_workload", must=False)
    take_leave(nurses[3], 4, 17)
    assert amounts(period, "DD", "NN", "DN") == []
    assert amounts(period, "DDD", "NN", "D") == [2]


@pytest.mark.parametrize(
    ("counted_in", "costs"), [("money", [120, 360, 240]), ("shifts", [0.5, 1.5, 1])]
)
def test_wages_count_in_money_or_in_average_shifts(day, nurses, counted_in, costs):
    for nurse, wage in zip(nurses, (10, 30), strict=False):
        day.ward.nurses.filter(pk=nurse.pk).update(wage=wage)
    set_policy(day.ward, "low_wages", must=False, counted_in=counted_in)
    assert [judge(day, *["-"] * place, "D").cost for place in range(3)] == costs


def test_limits_follow_length_contract_joining_and_leave(ward, nurses):
    month = ward.periods.create(start=january(1), days=31)
    set_policy(ward, "hours_in_period", hours=[150, 170], weeks=4)
    ward.nurses.filter(pk=nurses[1].pk).update(contract_hours=20)
    ward.nurses.filter(pk=nurses[2].pk).update(first_day=january(25))
    take_leave(nurses[3], 1, 3)

    def in_hours():
        return [(least / 60, most / 60) for least, most in limits(month, "Hours in the period")]

    # 166.1 to 188.2, half of that, a quarter of the stated limits, and the stated limits.
    assert in_hours() == [(156, 192), (72, 96), (36, 48), (150, 170)]
    ward.paid_leave_lowers_limits = False
    assert in_hours()[3] == (156, 192)
    nurses[3].leave.update(paid=False)
    assert in_hours()[3] == (150, 170)


def test_contract_hours_ask_no_more_than_fixed_days_off_allow(period, nurses):
    period.ward.nurses.filter(pk=nurses[0].pk).update(fixed_days_off=[0, 1, 2, 3, 4, 5])
    set_policy(period.ward, "contract_hours", margin=4)
    longest = max(duty.paid_minutes for duty in load_facts(period).duties)
    assert limits(period, "Contract hours")[:2] == [(2 * longest, 84 * 60), (76 * 60, 84 * 60)]


def test_overtime_that_demand_needs_is_shared(period):
    period.ward.nurses.update(contract_percent=75)
    set_policy(period.ward, "contract_hours", must=False, margin=0)
    # Both rosters are 8 shifts over contract; in one, a nurse is 6 over a fair load of 7.
    even, uneven = judge(period, *["D" * 7] * 4), judge(period, "D" * 13, *["D" * 5] * 3)
    assert (even.objectives["contract"], uneven.objectives["contract"]) == (8 * 720, (8 + 6) * 720)
