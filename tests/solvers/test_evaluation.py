import datetime
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvers import evaluate
from solvers.problem import Shift
from solvers.rules import Cover, Pair, Pattern, Run, Score, Spread, Total
from solvers.wording import use_translator
from tests.solvers.strategies import problems_with_rosters, seeded
from tests.solvers.wards import roster, ward

A = ("a",)
LEVELS = ("RN", "NP")


def found(problem, cells):
    """Each finding's sentence, with its cells as `a0 a1`."""
    return [
        (finding.sentence, " ".join(f"{nurse}{day}" for nurse, day in finding.cells))
        for finding in evaluate(problem, cells).findings
    ]


def test_short_cover_is_one_finding_a_day_without_cells():
    problem = ward(Cover(period="N", skill="RN", days=(0, 1), min=2), skills=LEVELS)
    assert found(problem, roster("N:RN N:NP", "N:NP")) == [
        ("Mon 4 Jan, Night: 1 of 2 RN", ""),
        ("Tue 5 Jan, Night: 0 of 2 RN", ""),
    ]


def test_surplus_cover_points_at_those_on_duty():
    problem = ward(Cover(period="M", max=1), period_names={"M": "Early"})
    assert found(problem, roster("M", "M+A")) == [
        ("Mon 4 Jan, Early: 2 nurses, at most 1", "a0 b0")
    ]


def test_a_double_that_covers_a_period_twice_is_one_nurse():
    shifts = tuple(Shift(id=shift, minutes=360, covers=("day",)) for shift in "MA")
    problem = ward(Cover(period="day", days=(0,), min=2), shifts=shifts)
    assert found(problem, roster("M+A")) == [("Mon 4 Jan, day: 1 of 2 nurses", "")]


@pytest.mark.parametrize(
    ("rule", "row", "sentence", "cells"),
    [
        (
            Total(unit="minutes", max=1080, label="Hours per period"),
            "M - N",
            "Nurse 01: 18.5 h, at most 18 h (Hours per period)",
            "a0 a2",
        ),
        (Total(unit="minutes", min=600), "M", "Nurse 01: 6.5 h, at least 10 h", ""),
        (
            Total(days=(1, 2, 3), max=0, label="Annual leave"),
            "M M N",
            "Nurse 01, Tue 5 to Wed 6 Jan: works Morning and Night (Annual leave)",
            "a1 a2",
        ),
        (
            Total(of=("off",), days=(0,), min=1),
            "N",
            "Nurse 01, Mon 4 Jan: Night instead of a day off",
            "a0",
        ),
        (
            Total(of=("off",), days=(0, 2, 6), min=2),
            "M M M",
            "Nurse 01, Mon 4 Jan, Wed 6 Jan and Sun 10 Jan: 1 day off, at least 2",
            "a0 a2",
        ),
        (Total(of=("N",), max=1), "N N", "Nurse 01: 2 Night shifts, at most 1", "a0 a1"),
        (
            Total(unit="blocks", blocks=((4,), (5, 6)), max=1),
            "- - - - M M M",
            "Nurse 01: 2 weekends worked, at most 1",
            "a4 a5 a6",
        ),
        (
            Total(days=(0, 0), max=1),
            "M",
            "Nurse 01, Mon 4 Jan: 2 working days, at most 1",
            "a0",
        ),
        (
            Run(max=4),
            "M M N N N",
            "Nurse 01, Mon 4 to Fri 8 Jan: 5 working days in a row, at most 4",
            "a0 a1 a2 a3 a4",
        ),
        (
            Run(of=("off",), min=2),
            "- M - M",
            "Nurse 01, Wed 6 Jan: 1 day off, at least 2 in a row",
            "a2",
        ),
    ],
)
def test_a_broken_line_rule_is_put_in_words(rule, row, sentence, cells):
    assert found(ward(replace(rule, nurses=A)), roster(row)) == [(sentence, cells)]


def test_each_long_run_is_a_finding_that_includes_its_history():
    problem = ward(Run(max=1), history="N N N N")
    findings = evaluate(problem, roster("M - M M M")).findings
    assert [(f.amount, [day for _, day in f.cells]) for f in findings] == [
        (1, [-4, -3, -2, -1, 0]),
        (2, [2, 3, 4]),
    ]
    assert findings[0].sentence.startswith("Nurse 01, Thu 31 Dec to Mon 4 Jan: 5 working days")


def test_a_short_run_in_the_history_points_at_the_day_that_ends_it():
    assert found(ward(Run(min=2), history="- M"), roster()) == [
        ("Nurse 01, Sun 3 Jan: 1 working day, at least 2 in a row", "a-1 a0")
    ]


def test_each_occurrence_of_a_pattern_is_a_finding():
    rule = Pattern(sequence=(("N",), ("work",)), label="Day off after a night")
    assert found(ward(rule, history="N N"), roster("N M+A")) == [
        ("Nurse 01, Sun 3 to Mon 4 Jan: Night, then Night (Day off after a night)", "a-1 a0"),
        (
            "Nurse 01, Mon 4 to Tue 5 Jan: Night, then Morning + Afternoon (Day off after a night)",
            "a0 a1",
        ),
    ]


def test_a_spread_names_both_ends():
    assert found(ward(Spread(unit="shifts", max=1)), roster("M", "M+A N N")) == [
        ("Nurse 02 has 4 shifts and Nurse 01 has 1: 3 apart, at most 1", "")
    ]


def test_a_pair_names_the_shift_and_the_colleague():
    problem = ward(Pair(mode="apart"), Pair(mode="together"))
    assert found(problem, roster("M+A", "A")) == [
        ("Mon 4 Jan, Afternoon: Nurse 01 works with Nurse 02", "a0 b0"),
        ("Mon 4 Jan, Morning: Nurse 01 works without Nurse 02", "a0"),
    ]


def test_only_wishes_and_minimised_amounts_are_soft_findings():
    problem = ward(
        Score(nurses=A, objective="loss", weight=10),
        Total(nurses=A, max=0, objective="gain"),
        Score(nurses=A, of=("off",), days=(0,), objective="gain", wish="for"),
        Score(nurses=A, of=("off",), days=(1,), objective="gain", wish="for", weight=3),
        Score(nurses=A, of=("N",), objective="loss", wish="against"),
        Cover(period="M", days=(0,), min=2, objective="loss", weight=0.5),
    )
    evaluation = evaluate(problem, roster("N"))
    assert [(f.rule_index, f.hard, f.amount) for f in evaluation.findings] == [
        (2, False, 1),
        (4, False, 1),
        (5, False, 2),
    ]
    assert (evaluation.objectives, evaluation.cost) == ({"loss": 12, "gain": 4}, 8)
    assert evaluation.legal


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ("X:NP", "there is no shift “X”"),
        ("M:RN", "cannot work as RN"),
        ("M", "Morning needs the level it is worked at"),
        ("M:NP+N:NP", "Morning + Night cannot be worked on one day"),
        ("M:NP+M:NP", "Morning + Morning cannot be worked on one day"),
    ],
)
def test_an_impossible_cell_is_a_breach(cell, cause):
    problem, cells = ward(Total(unit="minutes", max=9000), skills=LEVELS), roster(b=cell)
    assert found(problem, cells) == [(f"Nurse 02, Mon 4 Jan: {cause}", "b0")]
    assert not evaluate(problem, cells).legal


def test_a_double_may_be_written_in_either_order():
    assert evaluate(ward(), roster("A+M")).legal


def test_a_missing_line_is_refused():
    with pytest.raises(ValueError, match="nurse 'b' has 0 cells for 7 days"):
        evaluate(ward(), {"a": ["-"] * 7})


def test_days_are_numbered_where_the_problem_has_no_dates():
    assert found(ward(Run(max=1), start=None), roster("M M")) == [
        ("Nurse 01, day 0 to day 1: 2 working days in a row, at most 1", "a0 a1")
    ]


def test_sentences_go_through_the_translator_and_names_do_not(monkeypatch):
    monkeypatch.setattr("solvers.wording._translate", str)
    words = {"Mon": "Mo", "Mar": "Mär", "Night": "Nacht", "nurses": "Pflegekräfte"}
    use_translator(lambda text: words.get(text, text.replace(" of ", " von ")))
    problem = ward(Cover(period="N", days=(0,), min=2), start=datetime.date(2027, 3, 1))
    assert found(problem, roster()) == [("Mo 1 Mär, Night: 0 von 2 Pflegekräfte", "")]


@seeded(150)
@given(problems_with_rosters(), st.text("MANX+:-%s", max_size=5))
def test_findings_point_at_known_cells_whatever_a_cell_holds(case, cell):
    problem, cells = case
    evaluation = evaluate(problem, {**cells, "n0": [cell, *cells["n0"][1:]]})
    history = {nurse.id: len(nurse.history) for nurse in problem.nurses}
    for finding in evaluation.findings:
        assert finding.amount > 0
        assert all(-history[nurse] <= day < problem.days for nurse, day in finding.cells)
