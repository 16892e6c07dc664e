from types import SimpleNamespace

import pytest
from django.urls import reverse

from scheduler.jobs.questions import last_asked
from scheduler.planning import what_if
from scheduler.planning.comparison import ScenarioComparison
from scheduler.planning.job import WhatIfQuestion
from scheduler.planning.variables import altered, variables_of
from solvers.result import Result
from tests.scheduler.planning.conftest import at_most_days
from wards.presets import create_sample
from wards.priorities.concerns import ConcernWeights, alpha_of
from wards.priorities.survey import set_shares
from wards.problems import ProblemInputs, snapshot_of, take_snapshot

PATIENT = {"seconds": 100}


def changed(period, scenario):
    inputs = ProblemInputs.of(period)
    return snapshot_of(
        altered(
            inputs, variables_of(inputs, alpha_of(ConcernWeights(period.ward).weights)), scenario
        )
    )


def column(comparison, key):
    return [result.figures.get(key) for result in comparison.results]


def test_a_staff_mix_changes_wages_and_workload_and_may_be_impossible(ward, period, levels, run):
    at_most_days(ward, 2)
    ward.policies.create(kind="low_wages", must=False, values={"counted_in": "money"})
    before = take_snapshot(period)
    typed = {"staff-RN": "1 to 3", "staff-Aide": "1 to 3", "same_total": "on"}

    comparison = run("what-if", PATIENT | typed).context["comparison"]

    assert [(row.settings, row.verdict) for row in comparison.rows] == [
        (["2", "2"], "Best possible"),
        (["1", "3"], "Impossible"),
        (["3", "1"], "Best possible"),
    ]
    assert comparison.rows[1].detail.startswith(
        "You have 1 nurse who can work as RN and this takes 2."
    )
    # Everyone works two 12-hour shifts.
    assert column(comparison, "wages") == [24 * 60, None, 24 * 70]
    assert column(comparison, "hours:RN") == [24, None, 24]
    assert take_snapshot(period) == before


def test_a_weight_trades_wages_for_a_wish_and_cost_keeps_todays_weights(ward, period, levels, run):
    ward.policies.create(kind="low_wages", must=False, values={"counted_in": "money"})
    ward.policies.create(kind="requests", must=False)
    day = ward.shifts.get(key="D")
    period.requests.create(nurse=ward.nurses.first(), date=period.start, shift=day, wants_work=True)

    comparison = run("what-if", PATIENT | {"weight-requests": "1000"}).context["comparison"]

    # An RN in an aide's place costs 120 more.
    assert column(comparison, "wages") == [1440, 1560]
    assert column(comparison, "wishes") == [0, 100]
    assert column(comparison, "cost") == [1441, 1560]


def test_a_change_of_demand_gives_the_problem_of_a_ward_that_has_it(db):
    period = create_sample("three-eights")
    scenario = changed(period, {"demand": "1"})

    for row in period.ward.demands.all():
        row.minimum += 1
        row.save()

    assert scenario == take_snapshot(period)


@pytest.mark.parametrize("preset", ["milad", "baqiyatallah"])
def test_alpha_gives_the_weights_that_the_priorities_page_would(db, preset):
    period = create_sample(preset)
    scenario = changed(period, {"alpha": "0.6"})

    shares = ConcernWeights(period.ward).shares
    joint = shares["weekend"] + shares["shift"]
    set_shares(period.ward, shares | {"weekend": 0.6 * joint, "shift": 0.4 * joint}, None)

    assert alpha_of(ConcernWeights(period.ward).weights) == pytest.approx(0.6)
    assert scenario == take_snapshot(period)


def test_too_many_nurses_for_their_minimum_hours_is_impossible_too(ward, run):
    ward.demands.update(maximum=1)
    ward.policies.create(kind="hours_in_period", values={"hours": [168, None], "weeks": 4})

    as_it_is, one_more = run("what-if", PATIENT | {"staff-": "5"}).context["comparison"].rows

    assert (as_it_is.verdict, one_more.verdict) == ("Best possible", "Impossible")
    assert "at least 24 h" in one_more.detail


def test_a_preceptor_is_the_last_to_go(ward, period):
    first, *_others, last = ward.nurses.all()
    values = {"preceptors": [last.key]}
    ward.policies.create(kind="with_preceptor", for_everyone=False, values=values).nurses.add(first)

    staff = changed(period, {"staff-": "2"}).layout.nurses

    assert [nurse.name for nurse in staff] == ["Nurse 01", "Nurse 04"]


def test_an_unproved_roster_is_marked_and_none_found_is_not_impossible(ward, run, monkeypatch):
    ward.policies.create(kind="balanced_workload", must=False)
    solve = what_if.solve

    def hurried(problem, **options):
        found = solve(problem, **options).solutions if len(problem.nurses) == 4 else ()
        return Result(status="feasible" if found else "unknown", seconds=1, solutions=found)

    monkeypatch.setattr(what_if, "solve", hurried)

    as_it_is, other = run("what-if", PATIENT | {"staff-": "5"}).context["comparison"].rows

    assert (as_it_is.verdict, other.verdict) == ("Best found", "Not found in time")
    assert {figure[0] for figure in as_it_is.figures} == {"≈"}


def test_a_stopped_batch_keeps_what_it_has(period, head, signed_in):
    signed_in(head).post(reverse("what-if", args=[period.pk]), PATIENT | {"staff-": "5, 6"})
    job, reports = last_asked(period, "what-if"), []
    reporter = SimpleNamespace(
        report=lambda progress, so_far: reports.append((progress, len(so_far.results))),
        should_stop=lambda: len(reports) > 1,
    )

    job.answer, job.state = what_if.search(job, WhatIfQuestion.of(job), reporter).to_data(), "done"

    assert reports == [("Rostering the ward as it is…", 0), ("Scenario 1 of 2…", 1)]
    assert [row.verdict for row in ScenarioComparison(job).rows] == [
        "Best possible",
        "Not run",
        "Not run",
    ]


def test_a_link_to_a_roster_of_an_earlier_batch_shows_no_other(period, head, signed_in, run):
    earlier = run("what-if", PATIENT | {"staff-": "3"}).context["job"]
    run("what-if", PATIENT | {"staff-": "5"})

    url = reverse("what-if-roster", args=[period.pk, earlier.pk, 1])

    assert signed_in(head).get(url).status_code == 404


def test_a_refused_form_keeps_what_was_typed(period, head, signed_in):
    page = signed_in(head).post(reverse("what-if", args=[period.pk]), {"staff-": "many"} | PATIENT)

    assert 'value="many"' in page.text
    assert not period.jobs.exists()


def test_a_ready_made_batch_gets_the_seconds_that_the_page_shows(period, levels, head, signed_in):
    signed_in(head).post(reverse("what-if", args=[period.pk]), {"batch": "mix", "seconds": 3})

    job = period.jobs.get()

    # 1 + 3, 3 + 1 and 4 + 0 nurses, and the ward as it is.
    assert (job.question["seconds"], job.time_limit) == (3, 12)


def test_the_user_chooses_who_goes_and_sees_the_overtime(ward, run):
    """The eight shifts take 96 h. At 42 h a week, four days' contract is 24 h."""
    ward.full_time_hours = 42
    ward.save()
    ward.policies.create(kind="balanced_workload", must=False)
    first = ward.nurses.first()

    page = run("what-if", PATIENT | {"leaving": [first.key], "staff-": "2 to 4"})

    comparison = page.context["comparison"]
    assert [(row.settings, row.gone) for row in comparison.rows] == [
        (["4"], []),
        (["2"], ["Nurse 01", "Nurse 04"]),
        (["3"], ["Nurse 01"]),
        (["4"], ["Nurse 01"]),
    ]
    assert all(first.key not in result.roster for result in comparison.results[1:])
    assert (column(comparison, "overtime")[1], column(comparison, "most_overtime")[1]) == (48, 24)
    assert f'value="{first.key}" id="id_leaving_0" checked' in page.text


def test_ticking_a_nurse_is_enough_for_a_scenario(ward, levels, run):
    aide = ward.nurses.get(name="Nurse 03")

    rows = run("what-if", PATIENT | {"leaving": [aide.key]}).context["comparison"].rows

    assert [(row.settings, row.gone) for row in rows] == [(["2"], []), (["1"], ["Nurse 03"])]


def test_no_weighted_score_is_shown_even_of_a_batch_from_an_earlier_release(ward, period, run):
    ward.policies.create(kind="requests", must=False, weight=30)
    for nurse in ward.nurses.all():
        period.requests.create(nurse=nurse, date=period.start)
    job = run("what-if", PATIENT | {"weight-requests": "7"}).context["job"]
    for result in job.answer["results"]:
        result["figures"] = {"cost": 60, "goal:requests": 60}

    comparison = ScenarioComparison(job)

    titles = [each.title for each in comparison.columns]
    shown = dict(zip(titles, comparison.rows[1].figures, strict=True))
    assert (shown["Requests not met"], shown["Rank"]) == ("2", "1")
    assert not any(text.startswith("60") for text in shown.values())
