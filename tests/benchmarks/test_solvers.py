"""The benchmark command, run on a tiny case beside peers that write a given result."""

import json
import shlex
import sys
from xml.etree import ElementTree

import pytest

from benchmarks.shapes import write_problem
from benchmarks.solvers import find_cases, main
from solvers.rules import Cover, Score
from tests.solvers.wards import roster, ward

# Seven nights at 1 each are the optimum.
NIGHTS = ward(Cover(period="N", min=1), Score(unit="shifts", objective="loss"))
WASTEFUL = roster(a="N N N N N N N", b="M M M M M M M")
COPY = "import shutil, sys; shutil.copy(sys.argv[1], sys.argv[3])"


@pytest.fixture
def bench(tmp_path):
    """Runs the command, and returns its exit status and the rows of its tables."""
    write_problem(NIGHTS, tmp_path / "cases" / "nights.json")

    def run(*options):
        status = main([str(tmp_path / "cases"), "--output", str(tmp_path / "out"), *options])
        lines = (tmp_path / "out" / "table.md").read_text(encoding="utf-8").splitlines()
        return status, [line.strip("| ").split(" | ") for line in lines if line]

    return run


@pytest.fixture
def peer(tmp_path):
    def options(cells=WASTEFUL, cost=14, bound=None, name="peer"):
        solutions = [{"cost": cost, "roster": cells}]
        result = {
            "status": "feasible",
            "bound": bound,
            "trace": [[2, cost]],
            "solutions": solutions,
        }
        (file := tmp_path / "answer.json").write_text(json.dumps(result))
        command = shlex.join([sys.executable, "-c", COPY, str(file)])
        return "--peer", f"{name}={command} {{problem}} {{result}}"

    return options


def test_ours_and_a_peer_are_compared_with_the_best_of_the_run(bench, peer):
    status, rows = bench("--solver", "cpsat", *peer())

    assert status == 0
    assert rows[2][:8] == ["nights", "7", "cpsat", "10", "optimal", "7", "0.00", "7"]
    assert rows[3][:9] == ["nights", "7", "peer", "10", "feasible", "14", "100.00", "–", "2.0"]
    assert rows[-2:] == [
        ["cpsat", "1", "1", "1", "1", "0.00", "0.00"],
        ["peer", "1", "1", "0", "0", "100.00", "100.00"],
    ]


def test_gaps_are_to_the_best_known_cost_where_there_is_one(bench, peer, tmp_path):
    (best := tmp_path / "best.csv").write_text("\ufeffcase,best\r\nsome/nights.json,10\r\nb,\r\n")

    assert bench(*peer(), "--best", str(best))[1][2][6] == "40.00"


@pytest.mark.parametrize(
    ("answer", "fault"),
    [
        ({"cells": roster(a="N"), "cost": 1}, "illegal roster"),
        ({"cost": 7}, "the cost is 14, not 7"),
        ({"bound": 15}, "the bound 15 lies above a roster's cost"),
        ({"cells": {}}, "no usable result"),
    ],
)
def test_a_wrong_result_counts_for_nothing(bench, peer, answer, fault):
    status, rows = bench(*peer(**answer))

    assert (status, rows[2][4:6]) == (1, ["failed", "–"])
    assert rows[-1][0].startswith(f"- peer on nights: {fault}")


def test_the_checker_has_the_last_word(bench, peer):
    checker = shlex.join([sys.executable, "-c", "raise SystemExit('no')", "{problem}", "{result}"])

    status, rows = bench(*peer(), "--checker", checker)

    assert (status, rows[-1]) == (1, ["- peer on nights: the checker says: no"])


def test_a_saved_run_is_reused_until_a_setting_changes(bench, peer):
    bench(*peer())
    better = peer(roster(a="N N N N N N N"), 7)

    assert bench(*better)[1][2][5] == "14"
    assert bench(*better, "--seed", "1")[1][2][5] == "7"


def test_the_plot_names_each_case_and_solver(bench, peer, tmp_path):
    bench(*peer(name="<peer>"))

    words = set(ElementTree.parse(tmp_path / "out" / "convergence.svg").getroot().itertext())
    assert words >= {"nights", "<peer>"}


def test_a_folder_is_run_in_natural_order(tmp_path):
    for name in ("case10.txt", "case2.json", "README.md"):
        (tmp_path / name).touch()

    assert [case.name for case in find_cases([tmp_path])] == ["case2.json", "case10.txt"]


def test_a_case_that_is_not_there_is_named(tmp_path, capsys):
    with pytest.raises(SystemExit, match="2"):
        main([str(tmp_path / "missing")])

    assert "missing: not a file" in capsys.readouterr().err
