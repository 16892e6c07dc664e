"""Demand that a version was never judged by, so that it is no success to break no rule."""

from collections.abc import Mapping
from typing import Any

from scheduler.models import Version
from solvers.wording import all_of
from wards.demand import demand_lines, lost_parts
from wards.models import Period


def unchecked_demand(period: Period, only: Version | None = None) -> dict[int, str]:
    """By version number, the parts of the day that want nurses today and had no rule then."""
    ward = period.ward
    lines = demand_lines(ward, period.dates)
    wanted = {line.day_part for line in lines if any(line.minimum)}
    wanted |= {part.key for part in lost_parts(ward)}
    names = dict(ward.dayparts.filter(key__in=wanted).values_list("key", "name"))
    versions = period.versions.filter(pk=only.pk) if only else period.versions.all()
    rows = versions.values_list(
        "number", "snapshot_data__layout__demand", "snapshot_data__problem__shifts"
    )
    return {
        number: all_of([name for key, name in names.items() if key not in _checked(demand, shifts)])
        for number, demand, shifts in rows
    }


def _checked(demand: list[Mapping[str, Any]], shifts: list[Mapping[str, Any]]) -> set[str]:
    staffed = {part for shift in shifts for part in shift.get("covers", [shift["id"]])}
    return staffed.intersection(line["day_part"] for line in demand)
