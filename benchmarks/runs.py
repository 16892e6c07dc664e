"""One solver on one case, as a process of its own, with every roster checked."""

import json
import shlex
import subprocess
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import Any

import psutil

from solvers import evaluate, read_problem
from solvers.problem import Problem

SAMPLE_SECONDS = 0.1
COST_TOLERANCE = 1e-3
GRACE_SECONDS = 60
"""A process that runs this long past twice its time limit is ended."""


@dataclass(frozen=True, kw_only=True)
class Trial:
    """All that decides a run. A saved run is reused only for an equal trial."""

    case: str
    digest: str
    """Of the problem file's content."""
    solver: str
    command: str
    time_limit: float
    workers: int
    seed: int
    checker: str | None = None


@dataclass(frozen=True, kw_only=True)
class Run:
    trial: Trial
    wall_seconds: float
    peak_bytes: int
    status: str = "failed"
    cost: float | None = None
    """The evaluator's, and None unless every check passed."""
    bound: float | None = None
    trace: list[list[float]] = field(default_factory=list)
    fault: str | None = None

    @property
    def first_seconds(self) -> float | None:
        return self.trace[0][0] if self.trace else None


def run_or_resume(trial: Trial, problem: Path, folder: Path) -> Run:
    """The run saved in the folder if it is of this trial, else a new one, saved there."""
    record = folder / "run.json"
    with suppress(OSError, ValueError, TypeError, KeyError):
        saved = json.loads(record.read_text(encoding="utf-8"))
        if Trial(**saved["trial"]) == trial:
            return Run(**{**saved, "trial": trial})
    folder.mkdir(parents=True, exist_ok=True)
    record.unlink(missing_ok=True)
    run = _run(trial, problem, folder)
    record.write_text(json.dumps(asdict(run)), encoding="utf-8")
    return run


def fill(template: str, **values: object) -> list[str]:
    """A command's words with each `{name}` filled in. No shell sees them."""
    words = shlex.split(template)
    for name, value in values.items():
        words = [word.replace(f"{{{name}}}", str(value)) for word in words]
    return words


def _run(trial: Trial, problem: Path, folder: Path) -> Run:
    result, log = folder / "result.json", folder / "output.txt"
    result.unlink(missing_ok=True)
    values = {"problem": problem, "result": result, "workers": trial.workers, "seed": trial.seed}
    command = fill(trial.command, time_limit=f"{trial.time_limit:g}", **values)
    seconds, peak = _watch(command, log, 2 * trial.time_limit + GRACE_SECONDS)
    run = Run(trial=trial, wall_seconds=round(seconds, 2), peak_bytes=peak)
    try:
        run = _read(run, read_problem(problem), json.loads(result.read_text(encoding="utf-8")))
    except (OSError, ValueError, TypeError, KeyError, AttributeError) as error:
        return replace(run, fault=f"no usable result ({error}); see {log}")
    if trial.checker and run.cost is not None:
        check = subprocess.run(fill(trial.checker, **values), capture_output=True, text=True)
        if check.returncode:
            said = (check.stdout + check.stderr).strip().partition("\n")[0]
            return replace(run, status="failed", cost=None, fault=f"the checker says: {said}")
    return run


def _watch(command: Sequence[str], log: Path, patience: float) -> tuple[float, int]:
    """Run a command, and return its seconds and the most memory that it held with its children."""
    began, peak = time.monotonic(), 0
    with log.open("wb") as output:
        process = psutil.Popen(command, stdin=subprocess.DEVNULL, stdout=output, stderr=output)
        try:
            while process.poll() is None and time.monotonic() - began < patience:
                with suppress(psutil.Error):
                    family = [process, *process.children(recursive=True)]
                    peak = max(peak, sum(member.memory_info().rss for member in family))
                    process.wait(SAMPLE_SECONDS)
        finally:
            with suppress(psutil.NoSuchProcess):
                process.kill()
                process.wait()
    return time.monotonic() - began, peak


def _read(run: Run, problem: Problem, result: dict[str, Any]) -> Run:
    bound, costs = result.get("bound"), []
    for solution in result["solutions"]:
        evaluation = evaluate(problem, solution["roster"])
        if not evaluation.legal:
            return replace(run, fault=f"illegal roster: {evaluation.breaches[0].sentence}")
        if abs(evaluation.cost - solution["cost"]) > COST_TOLERANCE:
            return replace(run, fault=f"the cost is {evaluation.cost:g}, not {solution['cost']:g}")
        if bound is not None and bound > evaluation.cost + COST_TOLERANCE:
            return replace(run, fault=f"the bound {bound:g} lies above a roster's cost")
        costs.append(evaluation.cost)
    cost, trace = min(costs, default=None), result.get("trace", [])
    return replace(run, status=result["status"], cost=cost, bound=bound, trace=trace)
