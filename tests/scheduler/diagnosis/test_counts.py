"""Months of the usual presets that counting shows to be impossible: the reason, and the remedy.

February 2027 has four whole weeks. The preset of three 8-hour shifts needs 4, 3 and 2 nurses, and
allows six working days in a row.
"""

import datetime
from itertools import chain

import pytest
from django.urls import reverse

from scheduler.diagnosis.changes import RemedyBuilder
from scheduler.diagnosis.clashes import Explainer, plain_conflicts
from scheduler.diagnosis.job import question_after
from scheduler.diagnosis.proposals import SizedRemedies
from scheduler.diagnosis.repeats import Repeated, folded
from scheduler.models import Job
from scheduler.planning.estimate import estimate
from solvers import solve
from solvers.problem import hard_part
from solvers.result import Conflict, Requirement, Result
from solvers.rules import Cover
from wards.presets import create_ward
from wards.problems import ProblemInputs, take_snapshot


def feb(day):
    return datetime.date(2027, 2, day)


@pytest.fixture
def month(db, head):
    def of(nurses, preset="three-eights"):
        ward = create_ward(preset, "Ward 5")
        ward.heads.add(head)
        for number in range(1, nurses + 1):
            ward.nurses.create(name=f"Nurse {number:02}")
        return ward.periods.create(start=feb(1), days=28)

    return of


def with_contracts_and_maxima(period, *maxima):
    period.ward.policies.filter(kind="contract_hours").update(must=True)
    for row, most in zip(period.ward.demands.order_by("pk"), maxima, strict=True):
        row.maximum = most
        row.save()
    return period


def with_seniors(period, count, kind="senior_by_years"):
    period.ward.policies.create(kind=kind, values={"count": 1, "years": 3})
    period.ward.nurses.filter(name__lte=f"Nurse {count:02}").update(seniority=10)
    return period


def with_leave(period, count, first=8, last=14):
    for nurse in period.ward.nurses.all()[:count]:
        nurse.leave.create(first_day=feb(first), last_day=feb(last), status="approved")
    return period


def cards(period):
    snapshot = take_snapshot(period)
    explainer = Explainer(snapshot.problem, snapshot.layout, period.ward_id, period.pk)
    return explainer.report(plain_conflicts(snapshot, {})).clashes


def headlines(period):
    return [clash.headline for clash in cards(period)]


def first_remedy(period):
    """The smallest change that the count calls for, once a roster is found with it."""
    case = question_after(Job(period=period, pins=[])).case()
    [conflict] = plain_conflicts(take_snapshot(period), {})
    changes = RemedyBuilder(case, case.problem, period.pk)
    change = next(chain.from_iterable(SizedRemedies(case, changes, case.problem, conflict, bool)))
    assert solve(hard_part(change.case.problem), "cpsat", time_limit=600, workers=1).solutions
    return change.remedy.sentence


def test_contracts_that_the_shifts_cannot_hold(month):
    # 18 × (160 − 4) h against 10 × 28 × 8 h. In whole shifts that is 360, so 13 a day.
    period = with_contracts_and_maxima(month(18), 5, 3, 2)
    assert [(card.headline, card.team) for card in cards(period)] == [
        (
            "Contracts need 2,808 h and the shifts hold 2,240 h",
            "18 nurses must each work at least 156 h, given “Contract hours”. Under “at most” "
            "there is room for 10 shifts a day for 28 days. Raise “at most” to make more room.",
        )
    ]
    assert first_remedy(period) == "Raise “at most” for Early from 5 to 7 and for Late from 3 to 4"


def test_part_timers_count_with_their_own_contracts(month):
    period = with_contracts_and_maxima(month(20), 5, 3, 2)
    period.ward.nurses.filter(name__gt="Nurse 15").update(contract_percent=50)
    # 15 × 156 + 5 × 76
    assert headlines(period) == ["Contracts need 2,720 h and the shifts hold 2,240 h"]


def test_contracts_that_just_fit_raise_no_alarm(month):
    assert headlines(with_contracts_and_maxima(month(14), 5, 3, 2)) == []


def test_a_shift_without_a_maximum_holds_any_contract(month):
    assert headlines(with_contracts_and_maxima(month(18), None, 3, 2)) == []


def test_too_few_seniors(month):
    period = with_seniors(month(15), 3)
    assert [(card.headline, card.team) for card in cards(period)] == [
        (
            "You have 3 seniors and this takes 4 (Senior on each shift)",
            "Mon 1 to Sun 28 Feb: the demand takes 84 working days, and the nurses have 72. "
            "One can give at most 24 working days, given “Working days in a row”.",
        )
    ]
    assert first_remedy(period) == (
        "Add one more senior (full-time, with 3 years of service or more)"
    )


def test_seniors_on_twelve_hour_shifts_are_short_of_hours(month):
    # 56 shifts of 12 h are 672 h, and each may work 192.
    assert headlines(with_seniors(month(12, "two-twelves"), 2)) == [
        "You have 2 seniors and this takes 4 (Senior on each shift)"
    ]


def test_a_limit_on_juniors_calls_for_the_others(month):
    # With one junior on each shift, 6 of a day's 9 places are the others': 168 = 7 × 24.
    assert headlines(with_seniors(month(15), 6, "juniors_by_years")) == [
        "You have 6 nurses not limited by “Juniors on a shift” and this takes 7"
    ]


def test_too_few_who_may_work_nights(month):
    period = month(15)
    for nurse in period.ward.nurses.all()[2:]:
        nurse.restrictions.create(shift=period.ward.shifts.get(code="N"))
    # 56 nights, and with four in a row each can work 23.
    assert headlines(period) == ["You have 2 nurses for Night and this takes 3"]


def test_a_week_of_leave_that_takes_away_the_days_off(month):
    period = with_leave(month(15), 6)
    assert headlines(period) == [
        "Mon 8 to Sun 14 Feb: 6 of 15 nurses are on leave. "
        "9 are left for 9 shifts a day, and each needs a day off"
    ]
    # 63 shifts take 11 nurses.
    assert first_remedy(period) == (
        "Move the leave of Nurse 01 (Mon 8 to Sun 14 Feb) to Mon 15 to Sun 21 Feb. "
        "Move the leave of Nurse 02 (Mon 8 to Sun 14 Feb) to Mon 1 to Sun 7 Feb"
    )


def test_two_weeks_of_leave_are_one_clash(month):
    assert headlines(with_leave(month(15), 6, last=21)) == [
        "Mon 8 to Sun 21 Feb: 6 of 15 nurses are on leave. "
        "9 are left for 9 shifts a day, and each needs 2 days off"
    ]


def test_seven_short_days_are_one_clash(month):
    assert headlines(with_leave(month(15), 7)) == [
        "Mon 8 Feb needs 9 nurses; 7 are on leave (likewise on Tue 9 to Sun 14 Feb)"
    ]


def test_like_conflicts_that_a_solver_found_are_one_clash(month):
    problem = take_snapshot(month(15)).problem
    cover = next(index for index, rule in enumerate(problem.rules) if isinstance(rule, Cover))
    like = [Conflict(requirements=(Requirement(cover, None, day),)) for day in (0, 7, 14, 21)]
    [one] = folded(problem, like)
    assert (type(one), one.first, len(one.requirements)) == (Repeated, like[0], 4)


def test_every_page_gives_the_same_count(month, head, signed_in, monkeypatch):
    period, client = with_seniors(month(15), 3), signed_in(head)
    monkeypatch.setattr(type(period.ward), "today", lambda ward: feb(1))
    of_the_period = [reverse(r, args=[period.pk]) for r in ("job-panel", "clashes", "planning")]
    of_the_ward = [reverse(route, args=[period.ward_id]) for route in ("policies", "demand")]
    for url in (*of_the_period, *of_the_ward):
        assert "You have 3 seniors and this takes 4" in client.get(url).text, url


def test_planning_does_not_call_too_large_a_staff_too_small(month):
    found = estimate(ProblemInputs.of(with_contracts_and_maxima(month(18), 5, 3, 2)))
    assert not found.too_few
    assert found.shortage.startswith("Contracts need 2,808 h and the shifts hold 2,240 h.")


def test_a_trial_that_ran_out_of_time_is_no_proof_that_nothing_helps(
    ward, inquire, on_leave, monkeypatch
):
    on_leave([1, 2, 3], 6)
    unknown = Result(status="unknown", seconds=4)
    monkeypatch.setattr("scheduler.diagnosis.search.vet", lambda *_: None)
    monkeypatch.setattr("scheduler.diagnosis.search.solve", lambda *_, **__: unknown)
    [clash] = inquire().clashes
    assert (clash.remedies, clash.searched) == ([], False)


def test_a_nurse_is_added_for_a_further_skill_only_with_that_skill(ward, inquire):
    skill = ward.skills.create(code="ALS", name="Life support", is_level=False)
    ward.nurses.first().skills.add(skill)
    ward.demands.create(day_part=ward.dayparts.first(), skill=skill, minimum=1)
    ward.policies.create(kind="days_in_a_row", values={"length": [None, 5]})
    [clash] = inquire().clashes
    assert (clash.headline, clash.remedies[0].sentence, clash.remedies[0].settles_all) == (
        "You have 1 nurse for “Day, ALS” and this takes 2",
        "Add one more nurse (full-time, with the further skills that the demand asks for)",
        True,
    )


def test_remedies_are_tried_though_no_roster_with_gaps_was_found_in_time(
    inquire, on_leave, monkeypatch
):
    on_leave([1, 2, 3], 6)
    monkeypatch.setattr(
        "scheduler.generate.search._RosterSearch._search_with_gaps", lambda *_: None
    )
    report = inquire()
    [clash] = report.clashes
    assert (report.agency, report.gave_way) == (None, [])
    assert [(r.sentence.partition(" (")[0], r.settles_all) for r in clash.remedies] == [
        (f"Move the leave of Nurse 0{number}", True) for number in (1, 2, 3)
    ]


def test_fewer_nurses_than_one_shift_takes_get_the_same_count_as_others(month, head, signed_in):
    page = signed_in(head).get(reverse("job-panel", args=[month(3).pk])).text
    # 9 × 28 against 3 × 24.
    assert "the demand takes 252 working days, and the nurses have 72" in page


def test_a_ward_too_large_for_the_solvers_to_count_first_is_still_counted(
    month, head, signed_in, monkeypatch
):
    period, client = with_seniors(month(15), 3), signed_in(head)
    monkeypatch.setattr(type(period.ward), "today", lambda ward: feb(1))
    monkeypatch.setattr("solvers.diagnosis.instant.MOST_CHOICES", 0)
    for url in (reverse("clashes", args=[period.pk]), reverse("demand", args=[period.ward_id])):
        assert "You have 3 seniors and this takes 4" in client.get(url).text, url
