"""Which Python the scripts install with, among stand-ins that only tell their version."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

PREPARE = Path(__file__).resolve().parents[1] / "scripts" / "prepare.sh"
STAND_IN = """#!{python} -IS
import platform, sys
platform.system, platform.machine = (lambda: {system!r}), (lambda: {machine!r})
sys.version_info = (3, {minor}, 0)
if sys.argv[1] == "-c":
    exec(sys.argv[2])
elif sys.argv[1] == "--version":
    print("Python 3.{minor}.0")
"""
LINUX, INTEL_MAC, ARM_MAC = ("Linux", "x86_64"), ("Darwin", "x86_64"), ("Darwin", "arm64")
NEEDED = "Wardroster needs Python 3.11 to 3.14, or 3.11 to 3.13 on an Intel Mac."


@pytest.fixture
def choose(tmp_path):
    def run(computer, minors, **variables):
        for name, minor in minors.items():
            facts = {"system": computer[0], "machine": computer[1], "minor": minor}
            (tmp_path / name).write_text(STAND_IN.format(python=sys.executable, **facts))
            (tmp_path / name).chmod(0o755)
        done = subprocess.run(
            [shutil.which("sh"), "-c", '. "$0"; make_venv', PREPARE],
            env={"PATH": tmp_path, "root": tmp_path, **variables},
            capture_output=True,
            text=True,
        )
        return done.returncode, done.stderr.strip()

    return run


@pytest.mark.parametrize(
    ("computer", "default", "said"),
    [
        (LINUX, 14, "python3, which is Python 3.14.0"),
        (ARM_MAC, 14, "python3, which is Python 3.14.0"),
        (INTEL_MAC, 14, "python3.12, which is Python 3.12.0"),
        (LINUX, 15, "python3.12, which is Python 3.12.0"),
        (LINUX, 10, "python3.12, which is Python 3.12.0"),
    ],
)
def test_a_python_that_cannot_install_the_pins_is_passed_over(choose, computer, default, said):
    assert choose(computer, {"python3": default, "python3.12": 12}) == (0, f"Using {said}.")


def test_without_one_the_script_says_which_to_install(choose):
    assert choose(LINUX, {"python3": 15}) == (1, f"{NEEDED} Install one, or name it in PYTHON.")


def test_one_that_was_named_is_not_passed_over_in_silence(choose):
    outcome = choose(LINUX, {"python3": 12, "newest": 15}, PYTHON="newest")

    assert outcome == (1, f"{NEEDED} newest, which PYTHON names, is none of these.")
