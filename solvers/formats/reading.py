"""From the data of a problem file to a checked `Problem`."""

import dataclasses
import json
from functools import cache
from typing import Any, get_args

from solvers.checks import check_problem, check_size
from solvers.errors import ProblemError, quoted
from solvers.formats.spelling import meant_field
from solvers.formats.writing import FORMAT
from solvers.problem import Nurse, Objective, Problem, Shift
from solvers.rules import Rule

RULE_KINDS: dict[str, type] = {record.kind: record for record in get_args(Rule)}
PARTS: dict[str, type] = {"shifts": Shift, "nurses": Nurse, "objectives": Objective}
DESCRIPTIVE = {"name", "label", "source", "start", "wish", "skill_names", "period_names"}
"""Fields that change no roster, so that a look-alike, such as `names`, can do no harm."""
LIMITING = {"min", "max", "days"}
"""Fields that a rule of the wrong kind would ignore while its author relies on them."""


def problem_from_data(data: object) -> Problem:
    from solvers.formats.schema import typed_problem  # pydantic is slow to load

    fields = _known_fields(data, Problem, "")
    assert isinstance(data, dict)
    if data.get("format", FORMAT) != FORMAT:
        raise ProblemError(f"format: expected {FORMAT!r}, not {quoted(data['format'])}")
    check_size(nurses=len(_items(fields, "nurses")), shifts=len(_items(fields, "shifts")))
    for part, record in PARTS.items():
        items = enumerate(_items(fields, part))
        fields[part] = [_known_fields(item, record, f"{part}[{index}].") for index, item in items]
    rules = enumerate(_items(fields, "rules"))
    fields["rules"] = [_rule_fields(rule, f"rules[{index}].") for index, rule in rules]
    try:
        text = json.dumps(fields)
    except (TypeError, ValueError, RecursionError) as error:
        raise ProblemError(f"the problem is not plain JSON data: {error}") from None
    problem = typed_problem(text)
    check_problem(problem)
    return problem


def _items(fields: dict[str, Any], part: str) -> list[Any]:
    if part not in fields and part in ("nurses", "shifts"):
        raise ProblemError(f"{part}: missing")
    items = fields.get(part, [])
    if not isinstance(items, (list, tuple)):
        raise ProblemError(f"{part}: expected a list, not {quoted(items)}")
    return list(items)


def _as_object(data: object, prefix: str) -> dict[str, Any]:
    if not isinstance(data, dict):
        place = prefix.rstrip(".") or "the problem"
        raise ProblemError(f"{place}: expected an object in braces, not {quoted(data)}")
    return data


def _rule_fields(data: object, prefix: str) -> dict[str, Any]:
    rule = _as_object(data, prefix)
    kind = rule.get("kind")
    if not isinstance(kind, str) or kind not in RULE_KINDS:
        found = "missing" if kind is None else f"there is no kind {quoted(kind)}"
        raise ProblemError(f"{prefix}kind: {found}; the kinds are {', '.join(RULE_KINDS)}")
    fields = _known_fields(rule, RULE_KINDS[kind], prefix)
    if len(fields) < len(rule):
        _check_dropped_limits(rule, kind, prefix)
    if not isinstance(fields.get("source", ""), str):
        # Other programs link back to their own rows under this name too, in their own shape.
        del fields["source"]
    return fields


def _check_dropped_limits(rule: dict[str, Any], kind: str, prefix: str) -> None:
    known = _field_names(RULE_KINDS[kind])
    extra = [name for name, value in rule.items() if name not in known and value is not None]
    for name in extra:
        if name in LIMITING:
            raise ProblemError(f"{prefix}{name}: a {kind} rule has no such field")
    if extra and "min" in known and rule.get("min") is None and rule.get("max") is None:
        raise ProblemError(
            f"{prefix[:-1]}: has neither 'min' nor 'max', and {quoted(extra[0])} is not a field"
        )


def _known_fields(data: object, record: type, prefix: str) -> dict[str, Any]:
    """The fields that a record has. A null counts as absent, and added fields are dropped."""
    given, known = _as_object(data, prefix), _field_names(record)
    fields = {}
    for name, value in given.items():
        if name not in known:
            absent = sorted(known - given.keys() - DESCRIPTIVE)
            if meant := meant_field(str(name), absent):
                place = prefix.rstrip(".") or "the problem"
                raise ProblemError(f"{place}: unknown field {quoted(name)}; is it {meant!r}?")
        elif value is not None:
            fields[name] = value
    return fields


@cache
def _field_names(record: type) -> frozenset[str]:
    return frozenset(field.name for field in dataclasses.fields(record))
