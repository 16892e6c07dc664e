"""The shape of a preset: all of a ward but its staff, as data."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

from wards.policies.base import PolicyKind

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

THURSDAY, FRIDAY, SATURDAY, SUNDAY = 3, 4, 5, 6


class ShiftSpec(NamedTuple):
    code: str
    name: "StrOrPromise"
    start_hour: float
    hours: float
    tone: int
    night: bool = False
    covers: tuple[str, ...] = ()
    """The codes of the shifts whose parts of the day it staffs, if it has no part of its own."""


class DemandSpec(NamedTuple):
    shift: str
    nurses: int
    level: str | None = None
    exactly: bool = False


class PolicySpec(NamedTuple):
    kind: type[PolicyKind]
    values: Mapping[str, Any]
    must: bool
    weight: float = 1
    objective: str = ""


def must(kind: type[PolicyKind], **values: Any) -> PolicySpec:
    return PolicySpec(kind, values, must=True)


def prefer(kind: type[PolicyKind], weight: float, objective: str = "", **values: Any) -> PolicySpec:
    return PolicySpec(kind, values, must=False, weight=weight, objective=objective)


@dataclass(frozen=True, kw_only=True)
class Preset:
    name: "StrOrPromise"
    summary: "StrOrPromise"
    settings: Mapping[str, Any]
    """Fields of `Ward`."""
    shifts: tuple[ShiftSpec, ...]
    doubles: tuple[tuple[str, str], ...] = ()
    levels: Mapping[str, "StrOrPromise"] = field(default_factory=dict)
    """Names by code, highest first."""
    demand: tuple[DemandSpec, ...]
    policies: tuple[PolicySpec, ...]
    weights: Mapping[str, float] = field(default_factory=dict)
    """Of the objectives that do not weigh 1."""
