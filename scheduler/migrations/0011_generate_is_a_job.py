"""Moves what Generate and Options kept in columns into their jobs' question and answer."""

import math
from typing import Any

from django.apps.registry import Apps
from django.db import migrations

_AS_THEY_ARE = (
    "version_id",
    "adopted",
    "outdated",
    "open_shifts",
    "gave_way",
    "unmet_wishes",
    "trace",
)


def move_columns(apps: Apps, _editor: object) -> None:
    model: Any = apps.get_model("scheduler", "Job")
    jobs = model.objects.defer("snapshot_data", "start_cells")
    for pk in list(jobs.filter(kind__in=("generate", "options")).values_list("pk", flat=True)):
        job = jobs.get(pk=pk)
        job.question = {**job.question, "solver": job.solver, "seed": job.seed}
        if job.kind == "generate":
            job.question["settle_after"] = job.settle_after
            job.answer = {"summary": _summary(job), "cells": job.best_cells}
            if not _went_wrong(job):
                job.reason = ""
        job.save(update_fields=["question", "answer", "reason"])


def _summary(job: Any) -> dict[str, Any]:
    return {
        **{name: getattr(job, name) for name in _AS_THEY_ARE},
        "verdict": job.verdict or None,
        "reason": "" if _went_wrong(job) else job.reason,
        "cost": _finite(job.cost),
        "bound": _finite(job.bound),
    }


def _went_wrong(job: Any) -> bool:
    """Then its reason says how. Otherwise it says why there is no legal roster."""
    return job.state in ("failed", "stopped")


def _finite(number: float | None) -> float | None:
    """JSON has no infinity."""
    return number if number is not None and math.isfinite(number) else None


class Migration(migrations.Migration):
    dependencies = [("scheduler", "0010_publication_cause")]

    operations = [migrations.RunPython(move_columns)]
