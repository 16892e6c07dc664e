"""The runs as Markdown: one row each, then a summary per solver."""

import statistics
from collections.abc import Iterable, Mapping, Sequence

from benchmarks.runs import COST_TOLERANCE, Run

MEGABYTE = 2**20
NOTHING = "–"


def targets(runs: Sequence[Run], best_known: Mapping[str, float]) -> dict[str, float]:
    """What each case's gaps are measured to: the best known cost, else the best of these runs."""
    found: dict[str, float] = {}
    for run in runs:
        if run.cost is not None:
            found[run.trial.case] = min(run.cost, found.get(run.trial.case, run.cost))
    return {**found, **best_known}


def gap(cost: float, target: float) -> float:
    """In percent. A target nearer to 0 than 1 counts as 1, so that every gap is finite."""
    return 100 * (cost - target) / max(1.0, abs(target))


def markdown(runs: Sequence[Run], best: Mapping[str, float]) -> str:
    heads = "case, best, solver, limit s, status, cost, gap %, bound, first s, wall s, peak MB"
    totals = "solver, runs, legal, at the best, proved, mean gap %, largest gap %"
    solvers = dict.fromkeys(run.trial.solver for run in runs)
    parts = [
        markdown_table(heads, (_row(run, best.get(run.trial.case)) for run in runs)),
        markdown_table(totals, (_summary(solver, runs, best) for solver in solvers)),
        "\n".join(f"- {r.trial.solver} on {r.trial.case}: {r.fault}" for r in runs if r.fault),
    ]
    return "\n\n".join(filter(None, parts)) + "\n"


def _row(run: Run, target: float | None) -> list[str]:
    behind = None if run.cost is None or target is None else gap(run.cost, target)
    return [
        run.trial.case,
        _figure(target, ".10g"),
        run.trial.solver,
        f"{run.trial.time_limit:g}",
        run.status,
        _figure(run.cost, ".10g"),
        _figure(behind, ".2f"),
        _figure(run.bound, ".10g"),
        _figure(run.first_seconds, ".1f"),
        f"{run.wall_seconds:.1f}",
        f"{run.peak_bytes / MEGABYTE:.0f}",
    ]


def _summary(solver: str, runs: Sequence[Run], best: Mapping[str, float]) -> list[str]:
    own = [run for run in runs if run.trial.solver == solver]
    legal = [(run.cost, best[run.trial.case]) for run in own if run.cost is not None]
    gaps = [gap(cost, target) for cost, target in legal]
    return [
        solver,
        str(len(own)),
        str(len(legal)),
        str(sum(cost <= target + COST_TOLERANCE / 2 for cost, target in legal)),
        str(sum(run.status == "optimal" for run in own)),
        _figure(statistics.fmean(gaps) if gaps else None, ".2f"),
        _figure(max(gaps, default=None), ".2f"),
    ]


def _figure(value: float | None, form: str) -> str:
    return NOTHING if value is None else format(value, form)


def markdown_table(heads: str, rows: Iterable[Sequence[str]]) -> str:
    names = heads.split(", ")
    lines = [names, ["---"] * len(names), *rows]
    return "\n".join(f"| {' | '.join(c.replace('|', '&#124;') for c in line)} |" for line in lines)
