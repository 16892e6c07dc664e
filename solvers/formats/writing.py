"""Problems and results as data that is ready for JSON."""

import dataclasses
import datetime
from collections.abc import Mapping
from functools import cache
from typing import Any

from solvers.problem import Problem
from solvers.result import Conflict, Result

FORMAT = "roster-problem/1"
ALWAYS_WRITTEN = {"kind", "objectives", "rules"}


def problem_to_data(problem: Problem) -> dict[str, Any]:
    """The problem file's content, without the fields that have their default value."""
    return {"format": FORMAT, **_plain(problem)}


def result_to_data(result: Result) -> dict[str, Any]:
    return {
        "status": result.status,
        "seconds": _plain(result.seconds),
        "bound": _plain(result.bound),
        "trace": _plain(result.trace),
        "solutions": _plain(result.solutions),
        **(_conflict_to_data(result.conflict) if result.conflict else {}),
    }


def _conflict_to_data(conflict: Conflict) -> dict[str, Any]:
    entries = [
        {name: value for name, value in requirement._asdict().items() if value is not None}
        for requirement in conflict.requirements
    ]
    return {"conflict": entries, "irreducible": conflict.irreducible}


def _plain(value: object) -> Any:
    if value is None or isinstance(value, (str, int)):
        return value
    if isinstance(value, float):
        return int(value) if value.is_integer() else value
    if isinstance(value, (tuple, list)):
        return [_plain(item) for item in value]
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, datetime.date):
        return value.isoformat()
    record: type = type(value)
    return {
        name: _plain(item)
        for name, default in _defaults(record).items()
        if (item := getattr(value, name)) != default
    }


@cache
def _defaults(record: type) -> dict[str, object]:
    """Each field's default, with a rule's kind first since it is what a reader looks for."""
    defaults: dict[str, object] = {}
    for field in sorted(dataclasses.fields(record), key=lambda field: field.name != "kind"):
        if field.name in ALWAYS_WRITTEN:
            defaults[field.name] = dataclasses.MISSING
        elif field.default_factory is dataclasses.MISSING:
            defaults[field.name] = field.default
        else:
            defaults[field.name] = field.default_factory()
    return defaults
