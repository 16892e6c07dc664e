from random import Random

import pytest

from solvers import evaluate, read_problem, solve
from tests.solvers.shared import CASES, needs_shared
from tests.wards.policies.lines import cells
from wards.policies import KINDS
from wards.presets import PRESETS, SAMPLE_KEYS, create_sample, create_ward
from wards.problems import build_problem, missing_setup

pytestmark = pytest.mark.django_db

_SINA = [
    ("Hours in the period", "MMMM---" * 4 + "MMMMM", "MMMM---" * 4 + "MMMMMM"),
    ("Hours in the period", "NN-" * 10 + "MMM", "NN-" * 10 + "MM"),
    ("Nights in the period", "N-" * 14 + "NNNNNNN", "N-" * 14 + "NNN-NNN"),
    ("Nights in a row", "NNNN", "NNN"),
    ("After 3 nights in a row come 2 days off", "NNN-M", "NNN--M"),
    ("Shifts that follow on without a break last at most 12 hours", "NM", "NA"),
    ("Lone working day", "-M-", "-MM-"),
    ("Work below level", "M:{second}", "M"),
]
# For each constraint of each paper: its label, a line that breaks it and one that keeps it.
CONSTRAINTS = {
    "milad": [
        ("Weekends off", "------M" * 3, "------M" * 2),
        ("Day off after a night", "NE", "N-E"),
        ("Shifts in a row", "LLL", "LLM"),
        ("Working days in a row", "MMMMM", "MMMM"),
        ("Hours in the period", "L-" * 12 + "M", "L-" * 13),
        ("Hours in the period", "L-" * 13 + "LL", "L-" * 13 + "LM"),
    ],
    "sina-infant": [
        *_SINA,
        ("Hours in a week", "MMM----" + "MMMM---" * 4, "MMMM---" * 5),
        ("Hours in a week", "M+N " * 5 + "M - " + "M " * 28, "M+N " * 5 + "- - " + "M " * 28),
        ("A day off after working more than 12 hours in one day", "M+N A", "M+A A"),
    ],
    "sina-maternity": [
        *_SINA,
        ("Hours in a week", "MMMM---" + "MMMMM--" * 4, "MMMMM--" * 5),
        ("Hours in a week", "NNMNN--" + "MMMMM--" * 4, "NN-NN--" + "MMMMM--" * 4),
    ],
    "baqiyatallah": [
        ("Order of shifts", "NE", "NV"),
        ("Shifts in a weekend", "- - - - - M+E M", "- - - - - M+E -"),
        ("Nights in the period", "NNN", "NN"),
        ("Days off in the period", "MM", "MMM"),
        ("Days off in the period", "M" * 7, "M" * 6),
        ("Balanced workload", "M", "-"),
    ],
}


def findings_for(problem, line, place=0):
    """One nurse works the line, at their own level unless it says otherwise; the rest are off."""
    nurse = problem.nurses[place]
    row = cells(line.format(second=nurse.skills[1] if nurse.skills[1:] else ""))
    if nurse.skills:
        row = [
            cell
            if cell == "-" or ":" in cell
            else "+".join(f"{s}:{nurse.skills[0]}" for s in cell.split("+"))
            for cell in row
        ]
    roster = {other.id: ["-"] * problem.days for other in problem.nurses}
    roster[nurse.id][: len(row)] = row
    return [f for f in evaluate(problem, roster).findings if f.nurse in (nurse.id, None)]


def labels(problem, line, place=0):
    return {finding.rule.label for finding in findings_for(problem, line, place) if finding.rule}


@pytest.mark.parametrize("key", CONSTRAINTS)
def test_each_constraint_of_a_paper_gives_its_finding(key):
    problem = build_problem(create_sample(key))
    for label, broken, kept in CONSTRAINTS[key]:
        assert label in labels(problem, broken), broken
        assert label not in labels(problem, kept), kept


@pytest.mark.parametrize(
    ("key", "line", "sentence"),
    [
        ("milad", "M+N", "Morning + Night cannot be worked on one day"),
        ("milad", "L", "Morning: 1 of 5 nurses"),
        ("milad", "L", "Evening: 1 of 2 nurses"),
        ("sina-infant", "A+N", "Afternoon + Night cannot be worked on one day"),
        ("sina-infant", "N:NP", "Night: 1 NP, at most 0"),
        ("sina-infant", "M", "Morning: 1 of 2 APRN"),
        ("sina-maternity", "M+A+N", "cannot be worked on one day"),
        ("sina-maternity", "M", "Morning: 1 of 2 Nur"),
        ("baqiyatallah", "M+E+V", "cannot be worked on one day"),
        ("baqiyatallah", "M:Aide", "cannot work as Aide"),
        ("baqiyatallah", "-", "Midnight: 0 of 2 Nur"),
    ],
)
def test_the_papers_demand_doubles_and_levels_are_hard(key, line, sentence):
    findings = findings_for(build_problem(create_sample(key)), line)
    assert any(finding.hard and finding.sentence.endswith(sentence) for finding in findings)


@pytest.mark.parametrize("key", ["sina-infant", "sina-maternity"])
def test_sinas_daily_and_friday_hours_bind_once_a_shift_is_longer(key):
    period = create_sample(key)
    line, both = "- - - - - - M+N " * 5, {"Hours in a day", "Weekend hours"}
    assert labels(build_problem(period), line) & both == set()
    period.ward.shifts.filter(key="N").update(minutes=13 * 60)
    assert labels(build_problem(period), line) & both == both


def test_milad_keeps_leave_and_the_last_days():
    period = create_sample("milad")
    problem = build_problem(period)
    on_leave = period.ward.nurses.filter(leave__isnull=False).first()
    place = [nurse.id for nurse in problem.nurses].index(on_leave.key)
    assert "Leave" in labels(problem, "M" * 28, place)
    assert "Day off after a night" in labels(problem, "M", place=1)
    assert {goal.id: goal.signed_weight for goal in problem.objectives} == {
        "weekend_points": -0.333,
        "shift_points": -0.667,
    }


def test_baqiyatallah_rests_whoever_worked_the_last_weekend_and_has_three_objectives():
    problem = build_problem(create_sample("baqiyatallah"))
    assert "Day off after a weekend" in labels(problem, "M", place=2)
    assert "Day off after a weekend" not in labels(problem, "M", place=0)
    assert {goal.id: goal.signed_weight for goal in problem.objectives} == {
        "balance": 100,
        "points": -1,
        "wages": 1,
    }
    assert {rule.weight for rule in problem.rules if rule.objective == "points"} == {
        0,
        0.7,
        3.5,
        7,
        1.5,
        3,
    }


@needs_shared
def test_the_infant_sample_scores_rosters_as_the_published_instance_does():
    ours, theirs = (
        build_problem(create_sample("sina-infant")),
        read_problem(CASES / "sina-infant-20.json"),
    )
    random, duties = Random(1), ["M", "A", "N", "N", "M+A", "M+N"]

    def cell(nurse, busy):
        if random.random() > busy:
            return "-"
        return "+".join(
            f"{s}:{random.choice(nurse.skills)}" for s in random.choice(duties).split("+")
        )

    def score(problem, rows):
        ids = [nurse.id for nurse in problem.nurses]
        result = evaluate(problem, dict(zip(ids, rows, strict=True)))
        broken = {(f.nurse and ids.index(f.nurse), f.rule.kind, f.day) for f in result.breaches}
        return result.cost, sorted(result.objectives.values()), broken

    for busy in [0.2, 0.4, 0.6, 0.9] * 3:
        rows = [[cell(nurse, busy) for _day in range(35)] for nurse in ours.nurses]
        assert score(ours, rows) == score(theirs, rows)


@pytest.mark.parametrize("key", PRESETS)
def test_a_new_ward_lacks_only_its_staff(key):
    ward = create_ward(key, "Ward 1")
    assert [gap.url_name for gap in missing_setup(ward)] == ["staff"]
    for policy in ward.policies.all():
        assert set(policy.values) == set(KINDS[policy.kind].blanks)


@pytest.mark.parametrize("key", SAMPLE_KEYS)
def test_every_sample_has_a_legal_roster(key):
    period = create_sample(key)
    assert period.start > period.ward.today()
    assert "made up" in period.ward.sample_note
    problem, rosters = build_problem(period), []
    result = solve(
        problem,
        time_limit=300,
        workers=2,
        on_progress=lambda progress: rosters.append(progress.best),
        should_stop=lambda: any(rosters),
    )
    assert evaluate(problem, result.solutions[0].roster).legal
