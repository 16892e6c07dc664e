"""The fronts found for one case as Markdown. Each figure is a mean over seeds."""

from collections.abc import Iterable, Sequence
from statistics import fmean
from typing import NamedTuple

import numpy as np

from benchmarks.table import NOTHING, markdown_table
from solvers.problem import Problem
from solvers.tradeoffs import metrics
from solvers.tradeoffs.metrics import Front

MEASURES = "quality, spacing, diversification, hyper-area ratio, mean ideal distance, hypervolume"


class Found(NamedTuple):
    method: str
    seed: int
    front: Front | None
    """None unless it holds a roster and passed every check."""
    fault: str | None = None


Fronts = dict[str, dict[int, Front]]
"""By method and seed."""


def markdown(
    case: str, problem: Problem, runs: Sequence[Found], targets: Sequence[Sequence[float]]
) -> str:
    fronts: Fronts = {run.method: {} for run in runs}
    for run in runs:
        if run.front is not None:
            fronts[run.method][run.seed] = run.front
    seeds = len({run.seed for run in runs})
    parts = [
        f"## {case}",
        _results(problem, fronts, seeds, targets),
        _measures(fronts) if any(fronts.values()) else "",
        _coverage(fronts) if len(fronts) > 1 else "",
        "\n".join(f"- {run.method}, seed {run.seed}: {run.fault}" for run in runs if run.fault),
    ]
    return "\n\n".join(filter(None, parts)) + "\n"


def _results(
    problem: Problem, fronts: Fronts, seeds: int, targets: Sequence[Sequence[float]]
) -> str:
    signs = np.array([1 if goal.sense == "min" else -1 for goal in problem.objectives])
    heads = ["method", "legal fronts", "rosters"]
    heads += [f"best {goal.id.replace(', ', ' ')}" for goal in problem.objectives]
    heads += [f"beats {' / '.join(f'{value:g}' for value in point)}" for point in targets]
    rows = []
    for method, by_seed in fronts.items():
        own = list(by_seed.values())
        row = [method, f"{len(own)} of {seeds}", _mean(map(len, own), 1)]
        row += [_mean((s * f[:, at].min() for f in own), 1) for at, s in enumerate(signs)]
        for point in targets:
            wins = sum(metrics.coverage(front, (signs * point)[None]) == 1 for front in own)
            row.append(f"{wins} of {seeds}")
        rows.append(row)
    return markdown_table(", ".join(heads), rows)


def _measures(fronts: Fronts) -> str:
    """On one scale for the whole case. A front is held against the joint one of its seed."""
    keys = [(method, seed) for method, by_seed in fronts.items() for seed in by_seed]
    scaled = metrics.normalised([fronts[method][seed] for method, seed in keys])
    measured: dict[str, list[list[float]]] = {method: [] for method in fronts}
    for (method, seed), front in zip(keys, scaled, strict=True):
        rivals = [other for key, other in zip(keys, scaled, strict=True) if key[1] == seed]
        joint = metrics.joint_front(rivals)
        measured[method].append(
            [
                metrics.quality(front, joint),
                metrics.spacing(front),
                metrics.diversification(front),
                metrics.hyper_area_ratio(front, joint),
                metrics.mean_ideal_distance(front),
                metrics.hypervolume(front),
            ]
        )
    columns = range(len(MEASURES.split(", ")))
    rows = (
        [method, *(_mean(run[column] for run in runs) for column in columns)]
        for method, runs in measured.items()
    )
    return markdown_table(f"method, {MEASURES}", rows)


def _coverage(fronts: Fronts) -> str:
    def share(method: str, other: str) -> str:
        ours, theirs = fronts[method], fronts[other]
        seeds = () if method == other else ours.keys() & theirs.keys()
        return _mean((metrics.coverage(ours[seed], theirs[seed]) for seed in seeds), 2)

    rows = ([method, *(share(method, other) for other in fronts)] for method in fronts)
    return markdown_table(", ".join(["C: the row beats this share of", *fronts]), rows)


def _mean(values: Iterable[float], decimals: int = 3) -> str:
    listed = list(values)
    return f"{fmean(listed) + 0.0:.{decimals}f}" if listed else NOTHING
