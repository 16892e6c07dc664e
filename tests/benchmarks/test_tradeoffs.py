import json

import numpy as np
import pytest

from benchmarks.fronts import Found, markdown
from benchmarks.shapes import write_problem
from benchmarks.tradeoffs import main, read_front
from solvers.rules import Score, Total
from tests.solvers.wards import roster, ward

# Each of up to two nights loses 1 and gains 2.
NIGHTS = ward(
    Total(nurses=("a",), of=("N",), max=2),
    Score(nurses=("a",), of=("N",), objective="loss"),
    Score(nurses=("a",), of=("N",), objective="gain", weight=2),
)


def rows(text):
    return [line.strip("| ").split(" | ") for line in text.splitlines() if line]


@pytest.fixture
def command(tmp_path):
    write_problem(NIGHTS, tmp_path / "nights.json")
    return [str(tmp_path / "nights.json"), "--output", str(tmp_path / "out"), "--seeds", "1"]


def test_a_method_is_run_once_and_held_against_given_points(command, tmp_path, capsys):
    command += ["--method", "augmecon", "--beat", "nights=1,1", "--beat", "nights=1,2"]

    assert main(command) == 0
    result = tmp_path / "out" / "runs" / "nights" / "augmecon-0" / "result.json"
    written, first = result.stat().st_mtime_ns, capsys.readouterr().out
    assert rows(first)[3] == ["augmecon", "1 of 1", "3.0", "0.0", "4.0", "1 of 1", "0 of 1"]
    assert main(command) == 0
    assert (result.stat().st_mtime_ns, capsys.readouterr().out) == (written, first)


@pytest.mark.parametrize(
    ("target", "cause"),
    [("days=1,2", "none of the cases"), ("nights=1", "2 objectives, not 1"), ("nights", "number")],
)
def test_a_point_that_fits_no_case_is_refused(command, capsys, target, cause):
    with pytest.raises(SystemExit):
        main([*command, "--beat", target])
    assert cause in capsys.readouterr().err


@pytest.mark.parametrize(("loss", "cause"), [(1, "equals or beats"), (0, "loss is 1, not 0")])
def test_a_result_with_a_repeated_point_or_a_wrong_figure_is_no_front(tmp_path, loss, cause):
    figures = {"loss": loss, "gain": 2}
    solutions = [{"objectives": figures, "roster": roster(a=line)} for line in ("N", "- N")]
    (tmp_path / "result.json").write_text(json.dumps({"solutions": solutions}))

    with pytest.raises(ValueError, match=cause):
        read_front(NIGHTS, tmp_path / "result.json")


def test_methods_are_measured_against_each_other_and_a_failed_run_is_named():
    runs = [
        Found("good", 0, np.array([[0.0, 0], [2, -4]])),
        Found("poor", 0, np.array([[0.0, 0], [2, -2]])),
        Found("good", 1, np.array([[0.0, 0], [2, -4]])),
        Found("poor", 1, None, "illegal roster"),
    ]

    table = rows(markdown("nights", NIGHTS, runs, []))

    assert table[4] == ["poor", "1 of 2", "2.0", "0.0", "2.0"]
    assert [row[:2] for row in table[7:9]] == [["good", "1.000"], ["poor", "0.500"]]
    assert table[11:] == [
        ["good", "–", "0.50"],
        ["poor", "0.00", "–"],
        ["- poor, seed 1: illegal roster"],
    ]
