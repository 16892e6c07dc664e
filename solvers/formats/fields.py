"""Tells a record's own fields from those that another program added, as the format allows."""

import dataclasses
from functools import cache
from typing import Any

from solvers.errors import ProblemError, quoted
from solvers.formats.spelling import meant_field

DESCRIPTIVE = {"name", "label", "source", "wish", "skill_names", "period_names"}
"""Fields that change no roster. Other programs use these names too, in shapes of their own."""
LIMITS = {"min", "max"}
LIMITING = {*LIMITS, "days", "blocks"}
"""Fields on which a rule's author may be relying, though its kind or unit ignores them."""


def as_object(data: object, place: str) -> dict[str, Any]:
    if not isinstance(data, dict):
        raise ProblemError(f"{place}: expected an object in braces, not {quoted(data)}")
    return data


def own_fields(data: object, record: type, place: str, doubts: list[str]) -> dict[str, Any]:
    """A null counts as absent. An added field that looks like a slip is noted in `doubts`."""
    given = {name: value for name, value in as_object(data, place).items() if value is not None}
    known = _field_names(record)
    if "blocks" in given and given.get("unit") != "blocks":
        known -= {"blocks"}
    fields = {name: value for name, value in given.items() if name in known and _fits(name, value)}
    for name in (name for name in given if name not in known):
        if name in LIMITING and "kind" in known:
            doubts.append(f"{place}: {name!r} has no effect on this rule")
        elif meant := meant_field(str(name), sorted(known - given.keys() - DESCRIPTIVE)):
            doubt = f"{place}: unknown field {quoted(name)}; is it {meant!r}?"
            if meant in _required_names(record) or (meant in LIMITS and LIMITS.isdisjoint(fields)):
                raise ProblemError(doubt)
            doubts.append(doubt)
    return fields


def _fits(name: str, value: object) -> bool:
    if name not in DESCRIPTIVE:
        return True
    if name == "wish":
        return value in ("for", "against")
    if name in ("skill_names", "period_names"):
        return isinstance(value, dict) and all(isinstance(text, str) for text in value.values())
    return isinstance(value, str)


@cache
def _field_names(record: type) -> frozenset[str]:
    return frozenset(field.name for field in dataclasses.fields(record))


@cache
def _required_names(record: type) -> frozenset[str]:
    return frozenset(
        field.name
        for field in dataclasses.fields(record)
        if field.default is dataclasses.MISSING and field.default_factory is dataclasses.MISSING
    )
