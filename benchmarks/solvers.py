"""Run cases through our solvers and any peers, one process at a time, and compare them.

    python -m benchmarks.solvers CASES... [--solver auto] [--peer NAME=COMMAND] [--time-limit S]

A command may hold {problem}, {result}, {time_limit}, {workers} and {seed}. A peer writes a result
file as docs/problem-format.md describes it. Each run is saved as it ends, so the same command
goes on where it was interrupted; to measure changed code, name a new --output folder.
"""

import argparse
import csv
import hashlib
import re
import shlex
import shutil
import sys
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from urllib.parse import quote

from benchmarks.convergence import plot
from benchmarks.runs import Run, Trial, run_or_resume
from benchmarks.table import markdown, targets
from solvers.kernels import compile_kernels
from solvers.methods import SOLVERS

ROOT = Path(__file__).resolve().parents[1]
CASE_SUFFIXES = (".json", ".txt")
OUR_OPTIONS = (
    "{problem} --time-limit {time_limit} --workers {workers} --seed {seed} --output {result}"
)


def main(arguments: Sequence[str] | None = None) -> int:
    parser = _parser()
    options = parser.parse_args(arguments)
    try:
        cases = find_cases(options.cases)
        best_known = read_best_known(options.best) if options.best else {}
        options.output.mkdir(parents=True, exist_ok=True)
    except (OSError, ValueError) as error:
        parser.error(str(error))
    ours = options.solver or ([] if options.peer else ["auto"])
    commands = {name: our_command(name) for name in ours} | dict(options.peer)
    if set(ours) - {"cpsat"}:
        compile_kernels()
    runs: list[Run] = []
    for case in cases:
        for solver, command in commands.items():
            runs.append(_run(case, solver, command, options))
            _write_report(runs, best_known, options.output)
    print((options.output / "table.md").read_text(encoding="utf-8"), end="")
    return int(any(run.fault for run in runs))


def our_command(solver: str) -> str:
    start = [sys.executable, str(ROOT / "manage.py"), "solve", "--solver", solver]
    return f"{shlex.join(start)} {OUR_OPTIONS}"


def find_cases(paths: Sequence[Path]) -> list[Path]:
    """Files as given, and those of a folder in natural order."""
    cases = []
    for path in paths:
        inside = (file for file in path.glob("*") if file.suffix in CASE_SUFFIXES)
        found = [path] if path.is_file() else sorted(inside, key=_natural)
        if not found:
            raise ValueError(f"{path}: not a file, nor a folder with .json or .txt files")
        cases += found
    for name, count in Counter(case.stem for case in cases).items():
        if count > 1:
            raise ValueError(f"{count} cases are named {name}; run them apart")
    return cases


def read_best_known(file: Path) -> dict[str, float]:
    """From the columns `case`, a file's name or path, and `best`, which may be empty."""
    with file.open(encoding="utf-8-sig", newline="") as stream:
        rows = csv.DictReader(stream)
        try:
            return {_stem(row["case"]): float(row["best"]) for row in rows if row["best"]}
        except (KeyError, ValueError):
            cause = "expected a column `case`, and numbers in a column `best`"
            raise ValueError(f"{file}, line {rows.line_num}: {cause}") from None


def _stem(case: str) -> str:
    path = Path(case.strip())
    return path.stem if path.suffix in CASE_SUFFIXES else path.name


def _natural(file: Path) -> str:
    return re.sub(r"\d+", lambda digits: digits[0].zfill(12), file.name)


def _run(case: Path, solver: str, command: str, options: argparse.Namespace) -> Run:
    trial = Trial(
        case=case.stem,
        digest=hashlib.sha256(case.read_bytes()).hexdigest(),
        solver=solver,
        command=command,
        time_limit=options.time_limit,
        workers=options.workers,
        seed=options.seed,
        checker=options.checker,
    )
    run = run_or_resume(trial, case, options.output / "runs" / case.stem / quote(solver, safe=""))
    print(f"{case.stem}, {solver}: {run.status}, cost {run.cost}", file=sys.stderr)
    return run


def _write_report(runs: Sequence[Run], best_known: dict[str, float], folder: Path) -> None:
    best = targets(runs, best_known)
    (folder / "table.md").write_text(markdown(runs, best), encoding="utf-8")
    (folder / "convergence.svg").write_text(plot(runs, best), encoding="utf-8")


def command_line(text: str) -> str:
    if "{problem}" not in text or "{result}" not in text:
        raise argparse.ArgumentTypeError("a command must hold {problem} and {result}")
    if not shutil.which(program := shlex.split(text)[0]):
        raise argparse.ArgumentTypeError(f"there is no program {program!r}")
    return text


def _peer(text: str) -> tuple[str, str]:
    name, _, command = text.partition("=")
    if not name.strip() or not command or name in SOLVERS:
        raise argparse.ArgumentTypeError("expected NAME=COMMAND, with a name that is none of ours")
    return name, command_line(command)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        "python -m benchmarks.solvers",
        description=__doc__,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("cases", nargs="+", type=Path, help="problem files, or folders of them")
    add("--solver", action="append", choices=list(SOLVERS), help="one of ours; may be repeated")
    add("--peer", action="append", default=[], type=_peer, metavar="NAME=COMMAND")
    add("--checker", type=command_line, metavar="COMMAND", help="exits with 0 for a sound result")
    add("--best", type=Path, metavar="CSV", help="best known costs, in columns `case` and `best`")
    add("--time-limit", type=float, default=10.0, metavar="S", help="default: 10")
    add("--workers", type=int, default=2, metavar="N", help="default: 2")
    add("--seed", type=int, default=0, metavar="N")
    add("--output", type=Path, default=ROOT / "benchmarks" / "results", metavar="FOLDER")
    return parser


if __name__ == "__main__":
    sys.exit(main())
