import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from django.core.management import CommandError, call_command

from scheduler.management.commands import solve as command
from solvers import problem_to_data, solve
from solvers.rules import Cover, Score
from tests.solvers.wards import roster, ward

MANAGE = Path(__file__).resolve().parents[2] / "manage.py"


def save(tmp_path, nurses_needed=1):
    path = tmp_path / "ward.json"
    problem = ward(Cover(period="N", min=nurses_needed), Score(objective="loss"))
    path.write_text(json.dumps(problem_to_data(problem)))
    return path


def run(tmp_path, *arguments):
    return subprocess.run(
        [sys.executable, MANAGE, "solve", *arguments],
        env={**os.environ, "WARDROSTER_DATA": str(tmp_path / "data"), "DATABASE_URL": "nonsense"},
        capture_output=True,
        text=True,
    )


def failure(*arguments):
    with pytest.raises(CommandError) as caught:
        call_command("solve", *map(str, arguments))
    return caught.value.returncode, str(caught.value)


def test_the_result_goes_to_standard_output_and_no_data_folder_is_made(tmp_path):
    process = run(tmp_path, save(tmp_path))
    result = json.loads(process.stdout)
    assert (process.returncode, result["status"], result["bound"]) == (0, "optimal", 7)
    assert [path.name for path in tmp_path.iterdir()] == ["ward.json"]


def test_a_bad_file_exits_with_2_and_one_line(tmp_path):
    path = tmp_path / "ward.json"
    path.write_text("[]")
    process = run(tmp_path, path, "--output", tmp_path / "result.json")
    assert (process.returncode, process.stdout) == (2, "")
    assert process.stderr == (
        f"CommandError: {path}: the problem: expected an object in braces, not []\n"
    )
    assert not (tmp_path / "result.json").exists()


def test_an_ignored_limit_gets_a_warning_beside_the_result(tmp_path, capsys):
    path = save(tmp_path)
    path.write_text(path.read_text().replace('"kind": "score"', '"kind": "score", "max": 1'))
    call_command("solve", path, verbosity=0)
    output, errors = capsys.readouterr()
    assert json.loads(output)["bound"] == 7
    assert errors == f"Warning: {path}: rules[1]: 'max' has no effect on this rule\n"


def test_without_a_roster_it_exits_with_1_and_still_writes_the_result(tmp_path):
    output = tmp_path / "result.json"
    assert failure(save(tmp_path, 3), "--output", output) == (
        1,
        "no roster can satisfy all the hard rules. These cannot hold together:\n"
        "  Mon 4 Jan, Night: at least 3 nurses",
    )
    result = json.loads(output.read_text())
    assert (result["status"], result["solutions"]) == ("infeasible", [])
    assert (result["conflict"], result["irreducible"]) == ([{"rule": 0, "day": 0}], True)


@pytest.mark.parametrize(
    ("flag", "value"),
    [
        ("--solver", "magic"),
        ("--time-limit", "0"),
        ("--time-limit", "nan"),
        ("--time-limit", "soon"),
        ("--workers", "0"),
        ("--seed", "1.5"),
    ],
)
def test_a_bad_flag_exits_with_2(tmp_path, capsys, flag, value):
    with pytest.raises(SystemExit) as caught:
        command.Command().run_from_argv(["wardroster", "solve", str(save(tmp_path)), flag, value])
    assert caught.value.code == 2
    assert f"argument {flag}: " in capsys.readouterr().err


@pytest.mark.parametrize(
    ("output", "cause"),
    [
        ("absent/result.json", "No such file or directory"),
        (".", "it is a folder"),
        ("ward.json", "it is the problem file"),
    ],
)
def test_an_unwritable_output_is_refused_before_solving(tmp_path, monkeypatch, output, cause):
    monkeypatch.delattr(command, "solve")
    assert failure(save(tmp_path), "--output", tmp_path / output) == (
        2,
        f"{tmp_path / output}: cannot be written: {cause}",
    )


def test_ctrl_c_keeps_the_best_roster_so_far(tmp_path, monkeypatch, capsys):
    def interrupted(problem, **settings):
        signal.raise_signal(signal.SIGINT)
        return solve(problem, start=roster("N " * 7, "N"), **settings)

    monkeypatch.setattr(command, "solve", interrupted)
    handler = signal.getsignal(signal.SIGINT)

    call_command("solve", save(tmp_path))

    result = json.loads(capsys.readouterr().out)
    assert (result["status"], result["solutions"][0]["cost"]) == ("feasible", 8)
    assert signal.getsignal(signal.SIGINT) is handler
