"""Run the trade-off methods on cases, over several seeds, and compare their fronts.

    python -m benchmarks.tradeoffs CASES... [--method NAME] [--seeds N] [--beat CASE=16,53,250]

Each run is saved as it ends, so the same command goes on where it was interrupted; to measure
changed code, name a new --output folder.
"""

import argparse
import hashlib
import json
import math
import sys
from collections.abc import Sequence
from pathlib import Path

import moocore
import numpy as np

from benchmarks.fronts import Found, markdown
from benchmarks.runs import COST_TOLERANCE, Trial, run_or_resume
from benchmarks.solvers import ROOT, command_line, find_cases, our_command
from solvers import ProblemError, evaluate, read_problem
from solvers.kernels import compile_kernels
from solvers.methods import TRADE_OFFS
from solvers.problem import Problem
from solvers.tradeoffs.metrics import Front


def main(arguments: Sequence[str] | None = None) -> int:
    parser = _parser()
    options = parser.parse_args(arguments)
    try:
        problems = {case: read_problem(case) for case in find_cases(options.cases)}
        _check(problems, options)
        options.output.mkdir(parents=True, exist_ok=True)
    except (OSError, ValueError, ProblemError) as error:
        parser.error(str(error))
    methods = list(dict.fromkeys(options.method or TRADE_OFFS))
    if set(methods) - {"augmecon"}:
        compile_kernels()
    reports, faulty = [], False
    for case, problem in problems.items():
        runs = [
            _run(case, problem, method, seed, options)
            for seed in range(options.seeds)
            for method in methods
        ]
        targets = [point for name, point in options.beat if name == case.stem]
        reports.append(markdown(case.stem, problem, runs, targets))
        (options.output / "table.md").write_text("\n".join(reports), encoding="utf-8")
        faulty |= any(run.fault for run in runs)
    print("\n".join(reports), end="")
    return int(faulty)


def _check(problems: dict[Path, Problem], options: argparse.Namespace) -> None:
    sizes = {case.stem: len(problem.objectives) for case, problem in problems.items()}
    if options.seeds < 1:
        raise ValueError("--seeds: expected at least 1")
    for name, size in sizes.items():
        if size < 2:
            raise ValueError(f"{name}: a front needs two or more objectives")
    for name, point in options.beat:
        if name not in sizes:
            raise ValueError(f"--beat: {name} is none of the cases")
        if len(point) != sizes[name]:
            raise ValueError(f"--beat: {name} has {sizes[name]} objectives, not {len(point)}")


def _run(
    case: Path, problem: Problem, method: str, seed: int, options: argparse.Namespace
) -> Found:
    trial = Trial(
        case=case.stem,
        digest=hashlib.sha256(case.read_bytes()).hexdigest(),
        solver=method,
        command=our_command(method),
        time_limit=options.time_limit,
        workers=options.workers,
        seed=seed,
        checker=options.checker,
    )
    folder = options.output / "runs" / case.stem / f"{method}-{seed}"
    run = run_or_resume(trial, case, folder)
    front, fault = None, run.fault
    if run.cost is not None:
        try:
            front = read_front(problem, folder / "result.json")
        except (OSError, ValueError, KeyError) as error:
            fault = str(error)
    size = 0 if front is None else len(front)
    print(f"{case.stem}, {method}, seed {seed}: {run.status}, {size} rosters", file=sys.stderr)
    return Found(method, seed, front, fault)


def read_front(problem: Problem, result: Path) -> Front:
    """The evaluator's figures, all minimised. Raises `ValueError` unless they make a front."""
    points = []
    for solution in json.loads(result.read_text(encoding="utf-8"))["solutions"]:
        values = evaluate(problem, solution["roster"]).objectives
        for key, value in values.items():
            if abs(value - solution["objectives"][key]) > COST_TOLERANCE:
                raise ValueError(f"{key} is {value:g}, not {solution['objectives'][key]:g}")
        points.append([values[g.id] * (1 if g.sense == "min" else -1) for g in problem.objectives])
    front = np.array(points, np.float64)
    if not moocore.is_nondominated(front).all():
        raise ValueError("one of its rosters equals or beats another in everything")
    return front


def _target(text: str) -> tuple[str, list[float]]:
    name, _, figures = text.partition("=")
    try:
        point = [float(figure) for figure in figures.split(",")]
    except ValueError:
        point = [math.nan]
    if not all(map(math.isfinite, point)):
        raise argparse.ArgumentTypeError("expected a case's name, =, and a number per objective")
    return name.removesuffix(".json"), point


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        "python -m benchmarks.tradeoffs",
        description=__doc__,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("cases", nargs="+", type=Path, help="problem files, or folders of them")
    add("--method", action="append", choices=list(TRADE_OFFS), help="default: all; may be repeated")
    add("--seeds", type=int, default=3, metavar="N", help="runs of each method; default: 3")
    add("--beat", action="append", default=[], type=_target, metavar="CASE=Z1,Z2,...")
    add("--checker", type=command_line, metavar="COMMAND", help="exits with 0 for a sound result")
    add("--time-limit", type=float, default=30.0, metavar="S", help="default: 30")
    add("--workers", type=int, default=2, metavar="N", help="default: 2")
    results = ROOT / "benchmarks" / "results" / "tradeoffs"
    add("--output", type=Path, default=results, metavar="FOLDER")
    return parser


if __name__ == "__main__":
    sys.exit(main())
