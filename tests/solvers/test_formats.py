import copy
import json
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvers import (
    ProblemError,
    problem_from_data,
    problem_to_data,
    read_problem,
    result_to_data,
    solve,
)
from solvers.checks import check_problem
from solvers.formats.reading import IgnoredField
from solvers.result import Result, Solution
from solvers.rules import Cover, Pattern, Run, Total
from tests.solvers.strategies import problems, seeded

DATA = {
    "format": "roster-problem/1",
    "days": 7,
    "shifts": [{"id": "D", "minutes": 480}],
    "nurses": [{"id": "a", "name": "پرستار ۱"}, {"id": "b"}],
    "objectives": [{"id": "loss", "sense": "min"}],
    "rules": [{"kind": "cover", "period": "D", "min": 1}],
}
TEXT = json.dumps(DATA, indent=1, ensure_ascii=False)
BENCHMARK = """# Made up
SECTION_HORIZON
7

SECTION_SHIFTS
D,480,
N,600,D

SECTION_STAFF
a,N=2,2400,960,5,2,2,1

SECTION_DAYS_OFF
a,3,4

SECTION_SHIFT_ON_REQUESTS
a,0,D,2

SECTION_SHIFT_OFF_REQUESTS
a,1,N,3

SECTION_COVER
0,D,1,100,1
"""


@pytest.fixture
def read(tmp_path):
    def read(content):
        path = tmp_path / "ward"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_problem(path)

    return read


def refusal(reader, content):
    with pytest.raises(ProblemError) as caught:
        reader(content)
    return str(caught.value)


@seeded(100)
@given(problems())
def test_a_problem_survives_being_written_and_read(problem):
    assert problem_from_data(json.loads(json.dumps(problem_to_data(problem)))) == problem


def test_defaults_are_left_out():
    assert problem_to_data(problem_from_data(DATA)) == DATA


def test_added_fields_and_nulls_are_ignored():
    rule = {**DATA["rules"][0], "max": None, "id": 4, "labels": {}, "source": {"row": 1}}
    data = {**DATA, "names": {"fa": "بخش"}, "rules": [rule]}
    assert problem_from_data(data) == problem_from_data(DATA)


def test_names_in_another_programs_shape_are_ignored():
    names = {"fa": "بخش"}
    score = {"kind": "score", "objective": "loss"}
    plain = {**DATA, "nurses": [{"id": "a"}], "rules": [score, {"kind": "total"}]}
    rules = [{**score, "wish": 17, "label": names}, {"kind": "total", "row": 4}]
    nurses = [{"id": "a", "name": names}]
    data = {**plain, "name": names, "skill_names": [names], "nurses": nurses, "rules": rules}
    assert problem_from_data(data) == problem_from_data(plain)


@pytest.mark.parametrize(
    ("rule", "idle", "warning"),
    [
        ({"kind": "run", "max": 2}, {"days": [0]}, "'days' has no effect on this rule"),
        ({"kind": "spread"}, {"min": 1}, "'min' has no effect on this rule"),
        ({"kind": "pattern", "sequence": [["D"]]}, {"max": 0}, "'max' has no effect on this rule"),
        ({"kind": "total", "max": 2}, {"blocks": [[5, 6]]}, "'blocks' has no effect on this rule"),
        ({"kind": "total", "min": 1}, {"mxa": 2}, "unknown field 'mxa'; is it 'max'?"),
        ({"kind": "total", "max": 0}, {"nurse": 4}, "unknown field 'nurse'; is it 'nurses'?"),
    ],
)
def test_a_field_without_effect_is_ignored_with_a_warning(rule, idle, warning):
    with pytest.warns(IgnoredField) as caught:
        problem = problem_from_data({**DATA, "rules": [rule | idle]})
    assert [str(each.message) for each in caught] == [f"rules[0]: {warning}"]
    assert problem == problem_from_data({**DATA, "rules": [rule]})


def test_a_hard_limit_in_minutes_may_have_a_fraction():
    rule = {"kind": "total", "unit": "minutes", "min": 479.5, "max": 959.5}
    rules = problem_from_data({**DATA, "rules": [rule]}).rules
    assert rules == (Total(unit="minutes", min=480, max=959),)


def test_a_combination_of_one_shift_adds_nothing():
    assert problem_from_data({**DATA, "same_day": [["D"]]}) == problem_from_data(DATA)


def test_a_file_cut_off_in_a_text_gets_a_whole_sentence(read):
    assert refusal(read, '{"na').endswith("line 1, column 2: not valid JSON: Unterminated string")


def test_warnings_do_not_flood():
    with pytest.warns(IgnoredField) as caught:
        problem_from_data({**DATA, "rules": [{"kind": "spread", "min": 1}] * 100})
    assert [str(each.message) for each in caught[5:]] == ["and 95 more like these"]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"format": "x/2"}, "format: expected 'roster-problem/1', not 'x/2'"),
        ({"days": "7"}, "days: expected a whole number, not '7'"),
        ({"days": True}, "days: expected a whole number, not True"),
        ({"days": None}, "days: missing"),
        ({"days": 401}, "days: a problem has 1 to 400 days, not 401"),
        ({"nurses": [{"id": "a"}] * 1001}, "nurses: a problem has 1 to 1,000 nurses, not 1001"),
        ({"shifts": [{}] * 65}, "shifts: a problem has 1 to 64 shifts, not 65"),
        ({"nurses": [{"id": "a"}] * 2}, "nurses: 'a' appears twice"),
        ({"nurses": ["a"]}, "nurses[0]: expected an object in braces, not 'a'"),
        (
            {"nurses": [{"id": "a", "history": ["X"]}]},
            "nurses[0].history[0]: there is no shift 'X'",
        ),
        ({"nurses": [{"id": "a", "skills": ["RN"]}]}, "nurses[0].skills: there is no skill 'RN'"),
        ({"start": "4/1/27"}, "start: expected a date such as 2027-01-04, not '4/1/27'"),
        ({"same_day": [["D", "D"]]}, "same_day[0]: 'D' appears twice"),
        ({"days": None, "Days": 7}, "the problem: unknown field 'Days'; is it 'days'?"),
        (
            {"shifts": [{"id": "off", "minutes": 1}]},
            "shifts[0].id: 'off' cannot be an id: no '+' or ':', and not '-', 'off', 'work'",
        ),
        (
            {"shifts": [{"id": "D", "minutes": 1, "start": "25:00"}]},
            "shifts[0].start: '25:00' is not a time from 00:00 to 24:00",
        ),
        (
            {"objectives": [{"id": "x", "sense": "up"}]},
            "objectives[0].sense: expected 'min' or 'max', not 'up'",
        ),
    ],
)
def test_a_bad_problem_is_refused_with_place_and_cause(change, message):
    assert refusal(problem_from_data, {**DATA, **change}) == message


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        ({"min": 3, "max": 2, "label": "Hi"}, ".min: 3 is above the max of 2 (in the rule 'Hi')"),
        ({"max": 1.5}, ".max: expected a whole number, not 1.5"),
        ({"max": 10**12}, ".max: must lie between 0 and 1,000,000,000, not 1000000000000"),
        ({"weight": float("nan")}, ".weight: must lie between 0 and 1,000,000,000, not nan"),
        ({"weight": -1}, ".weight: must lie between 0 and 1,000,000,000, not -1.0"),
        ({"days": [7]}, ".days: day 7 is outside the horizon, days 0 to 6"),
        ({"nurses": ["c"]}, ".nurses: there is no nurse 'c'"),
        ({"of": ["D+X"]}, ".of: there is no shift 'X'"),
        ({"objective": "joy"}, ".objective: there is no objective 'joy'"),
        ({"unit": "blocks"}, ".blocks: missing, though the unit is 'blocks'"),
        ({"mxa": 2}, ": unknown field 'mxa'; is it 'max'?"),
        ({"Maximum": 2}, ": unknown field 'Maximum'; is it 'max'?"),
        ({"kind": "pattern", "sequence": ["D"]}, ".sequence[0]: expected a list, not 'D'"),
        ({"kind": "pattern", "sequence": []}, ".sequence: needs 1 to 400 days, not 0"),
        ({"kind": "cover", "period": "X"}, ".period: there is no shift that covers the period 'X'"),
        (
            {"kind": "cover", "period": "D", "days": [-1]},
            ".days: day -1 is before the history of 'a'",
        ),
    ],
)
def test_a_bad_rule_is_refused_with_place_and_cause(rule, message):
    data = {**DATA, "rules": [{"kind": "total", **rule}]}
    assert refusal(problem_from_data, data) == f"rules[0]{message}"


def test_a_problem_built_in_code_gets_the_same_checks():
    problem = replace(problem_from_data(DATA), rules=(Run(of=("X",), max=1),))
    assert refusal(check_problem, problem) == "rules[0].of: there is no shift 'X'"


def _slots(value):
    if isinstance(value, (dict, list)):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield value, key
            yield from _slots(value[key])


JUNK = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=3),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.text(max_size=2), inner),
    max_leaves=3,
)


@seeded(200)
@given(problems(), JUNK, st.data())
def test_junk_anywhere_is_refused_or_gives_a_sound_problem(problem, junk, data):
    content = copy.deepcopy(problem_to_data(problem))
    parent, key = data.draw(st.sampled_from(list(_slots(content))))
    parent[key] = junk
    with suppress(ProblemError):
        problem = problem_from_data(content)
    assert problem_from_data(problem_to_data(problem)) == problem


@pytest.mark.parametrize("text", [TEXT, BENCHMARK], ids=["json", "benchmark"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("newline", ["\r\n", "\r", " \n\n"])
def test_a_file_reads_the_same_however_it_was_saved(read, text, encoding, newline):
    assert read(text.replace("\n", newline).encode(encoding)) == read(text)


def test_a_benchmark_comment_may_be_in_any_code_page(read):
    assert read(f"# Zoë\n{BENCHMARK}".encode("cp1252")) == read(BENCHMARK)


def test_a_whole_number_may_have_a_decimal_point(read):
    assert read(TEXT.replace("480", "480.0")) == read(TEXT)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (" \n", "the file is empty"),
        ('{"days": 7,\n}', "line 2, column 1: not valid JSON: "),
        ('{"days": 7, "days": 8}', "the field 'days' appears twice in {'days': 8}"),
        ("[" * 100_000, "lists or objects are nested too deeply"),
        ('{"days": ' + "9" * 5000 + "}", "a number has too many digits"),
        ('{\n"name": "Zoë"}'.encode("cp1252"), "line 2: this is not Unicode text"),
        (TEXT.replace('"b"', r'"\ud800"'), "text that is not valid Unicode"),
        (BENCHMARK.replace("a,0,D,2", "z,0,D,2"), "line 16: there is no nurse 'z'"),
        (BENCHMARK.replace("a,3,4", "a,3,7"), "line 13: day 7 is outside the horizon"),
        (BENCHMARK.replace("D,480", "D,long"), "line 6: expected a whole number"),
        (BENCHMARK.replace(",100,1", ""), "line 22: SECTION_COVER has 5 fields between commas"),
        (BENCHMARK.replace("_DAYS_OFF", "_DAYOFF"), "line 12: there is no section 'DAYOFF'"),
        (BENCHMARK.partition("SECTION_COVER")[0], "SECTION_COVER: missing or empty"),
    ],
    ids=range(13),
)
def test_a_bad_file_is_refused_with_place_and_cause(read, content, message):
    assert message in refusal(read, content)


def test_a_file_over_50_mb_is_refused(tmp_path):
    path = tmp_path / "huge.json"
    with path.open("wb") as stream:
        stream.truncate(50 * 2**20 + 1)
    assert refusal(read_problem, path) == f"{path}: a problem file holds at most 50 MB"


def test_benchmark_text_becomes_rules(read):
    a, penalty = ("a",), "penalty"
    assert read(BENCHMARK).rules == (
        Pattern(sequence=(("N",), ("D",))),
        Total(nurses=a, of=("N",), max=2),
        Total(nurses=a, unit="minutes", min=960, max=2400),
        Run(nurses=a, min=2, max=5),
        Run(nurses=a, of=("off",), min=2),
        Total(nurses=a, unit="blocks", blocks=((5, 6),), max=1),
        Total(nurses=a, days=(3, 4), max=0),
        Total(nurses=a, days=(0,), of=("D",), min=1, objective=penalty, weight=2),
        Total(nurses=a, days=(1,), of=("N",), max=0, objective=penalty, weight=3),
        Cover(period="D", days=(0,), min=1, objective=penalty, weight=100),
        Cover(period="D", days=(0,), max=1, objective=penalty, weight=1),
    )


def test_a_result_keeps_its_empty_fields():
    assert result_to_data(Result(status="unknown", seconds=0.5)) == {
        "status": "unknown",
        "seconds": 0.5,
        "bound": None,
        "trace": [],
        "solutions": [],
    }


def test_a_solution_is_written_with_its_figures():
    solution = Solution(cost=-7.0, objectives={"wishes": 7.0}, roster={"a": ("-", "D")})
    data = result_to_data(Result(status="feasible", seconds=1, solutions=(solution,)))
    assert json.dumps(data["solutions"]) == (
        '[{"cost": -7, "objectives": {"wishes": 7}, "roster": {"a": ["-", "D"]}}]'
    )


def test_the_manuals_example_has_the_optimum_it_claims(read):
    manual = (Path(__file__).parents[2] / "docs" / "problem-format.md").read_text("utf-8")
    result = solve(read(manual.split("```json")[1].split("```")[0]), workers=1)
    assert (result.status, result.solutions[0].cost) == ("optimal", -4)
