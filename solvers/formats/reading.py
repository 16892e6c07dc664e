"""From the data of a problem file to a checked `Problem`."""

import json
import math
import warnings
from typing import Any, get_args

from solvers.checks import check_problem, check_size
from solvers.errors import ProblemError, quoted
from solvers.formats.fields import as_object, own_fields
from solvers.formats.writing import FORMAT
from solvers.problem import Nurse, Objective, Problem, Shift
from solvers.rules import Rule

RULE_KINDS: dict[str, type] = {record.kind: record for record in get_args(Rule)}
PARTS: dict[str, type] = {"shifts": Shift, "nurses": Nurse, "objectives": Objective}
MOST_DOUBTS = 5


class IgnoredField(UserWarning):
    """The problem is valid, but has a field that may not do what its author meant."""


def problem_from_data(data: object) -> Problem:
    from solvers.formats.schema import typed_problem  # pydantic is slow to load

    doubts: list[str] = []
    fields = _problem_fields(as_object(data, "the problem"), doubts)
    try:
        text = json.dumps(fields)
    except (TypeError, ValueError, RecursionError) as error:
        raise ProblemError(f"the problem is not plain JSON data: {error}") from None
    problem = typed_problem(text)
    check_problem(problem)
    if len(doubts) > MOST_DOUBTS:
        doubts[MOST_DOUBTS:] = [f"and {len(doubts) - MOST_DOUBTS:,} more like these"]
    for doubt in doubts:
        warnings.warn(doubt, IgnoredField, stacklevel=2)
    return problem


def _problem_fields(data: dict[str, Any], doubts: list[str]) -> dict[str, Any]:
    fields = own_fields(data, Problem, "the problem", doubts)
    if data.get("format", FORMAT) != FORMAT:
        raise ProblemError(f"format: expected {FORMAT!r}, not {quoted(data['format'])}")
    check_size(nurses=len(_items(fields, "nurses")), shifts=len(_items(fields, "shifts")))
    # One shift alone is always allowed.
    fields["same_day"] = [shifts for shifts in _items(fields, "same_day") if not _is_one(shifts)]
    for part in (*PARTS, "rules"):
        items = _items(fields, part)
        for index, item in enumerate(items):
            place = f"{part}[{index}]"
            items[index] = own_fields(item, PARTS.get(part) or _kind_of(item, place), place, doubts)
        fields[part] = items
    for rule in fields["rules"]:
        _round_hard_minutes(rule)
    return fields


def _is_one(shifts: object) -> bool:
    return isinstance(shifts, list) and len(shifts) == 1 and "+" not in str(shifts[0])


def _round_hard_minutes(rule: dict[str, Any]) -> None:
    """A share of a contract may end in part of a minute. Rounded inwards, it means the same."""
    if rule.get("unit") == "minutes" and "objective" not in rule:
        for name, inwards in (("min", math.ceil), ("max", math.floor)):
            if isinstance(limit := rule.get(name), float) and 0 < limit < math.inf:
                rule[name] = inwards(limit)


def _items(fields: dict[str, Any], part: str) -> list[Any]:
    if part not in fields and part in ("nurses", "shifts"):
        raise ProblemError(f"{part}: missing")
    items = fields.get(part, [])
    if not isinstance(items, (list, tuple)):
        raise ProblemError(f"{part}: expected a list, not {quoted(items)}")
    return list(items)


def _kind_of(rule: object, place: str) -> type:
    kind = as_object(rule, place).get("kind")
    if not isinstance(kind, str) or kind not in RULE_KINDS:
        found = "missing" if kind is None else f"there is no kind {quoted(kind)}"
        raise ProblemError(f"{place}.kind: {found}; the kinds are {', '.join(RULE_KINDS)}")
    return RULE_KINDS[kind]
