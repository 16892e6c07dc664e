"""How a roster does on each of a ward's goals, in what can be counted. No weight plays a part."""

from collections.abc import Collection, Iterable, Mapping
from statistics import fmean
from typing import Literal, NamedTuple, TypeAlias

from django.template.defaultfilters import floatformat
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduler.rosters.tallies import tally
from solvers.findings import Evaluation, Finding
from solvers.roster import Roster
from wards.policies.goals import GOALS
from wards.snapshot import Layout, Snapshot

Unit: TypeAlias = Literal["", "hours", "shifts", "times"]
Wages: TypeAlias = Mapping[str, float]
"""By the hour, for the key of each nurse who has one."""

_IN_SHIFTS = ("cover", "spare", "below_level", "balance")


class CountedMeasure(NamedTuple):
    name: str
    unit: Unit


def measure_of(goal: str) -> CountedMeasure:
    """Points are weighted, so a goal in points is measured by the wishes that it leaves unmet."""
    in_points = {
        "weekend_points": _("Weekend wishes not met"),
        "shift_points": _("Shift wishes not met"),
        "points": _("Weekend and shift wishes not met"),
    }
    if goal in in_points:
        return CountedMeasure(in_points[goal], "")
    name = str(GOALS[goal].name)
    if GOALS[goal].in_minutes:
        return CountedMeasure(name, "hours")
    if goal in _IN_SHIFTS:
        return CountedMeasure(name, "shifts")
    return CountedMeasure(
        name, "" if goal in ("requests", "weekend_wishes", "shift_wishes") else "times"
    )


def counts_of(snapshot: Snapshot, cells: Roster, evaluation: Evaluation) -> dict[str, float]:
    """By goal, in the unit of its measure; fewer is better. Wages are money: see `pay`."""
    goals = (goal.id for goal in snapshot.problem.objectives if goal.id in GOALS)
    return {goal: _count(snapshot, cells, evaluation, goal) for goal in goals if goal != "wages"}


def _count(snapshot: Snapshot, cells: Roster, evaluation: Evaluation, goal: str) -> float:
    found = findings_for(evaluation, [goal])
    if goal == "contract":
        return _minutes_from_contract(snapshot, cells) / 60
    match measure_of(goal).unit:
        case "hours":
            return minutes_outside(found) / 60
        case "shifts":
            return sum(finding.amount for finding in found)
    return len(found)


def _minutes_from_contract(snapshot: Snapshot, cells: Roster) -> int:
    """Above or below, as the grid shows it beside each nurse: the policy's margin counts too."""
    problem, layout = snapshot.problem, snapshot.layout
    rules = (rule for rule in problem.rules if rule.objective == "contract")
    nurses = {nurse for rule in rules for nurse in problem.nurses_of(rule)}
    return sum(
        abs(tally(layout, cells[key]).minutes - layout.nurse[key].contract_minutes)
        for key in nurses
    )


def findings_for(evaluation: Evaluation, goals: Collection[str]) -> list[Finding]:
    return [each for each in evaluation.findings if each.rule and each.rule.objective in goals]


def minutes_outside(findings: Iterable[Finding]) -> int:
    """An hour that passes two limits on the same days, such as contract and overtime, is one."""
    most: dict[object, int] = {}
    for finding in findings:
        span = (finding.nurse, getattr(finding.rule, "days", None))
        most[span] = max(most.get(span, 0), finding.amount)
    return sum(most.values())


def pay(layout: Layout, wages: Wages, cells: Roster) -> float:
    """A nurse without a wage counts at the ward's average, as in the policy."""
    usual = fmean([wages[nurse] for nurse in cells if nurse in wages] or [0])
    minutes = {nurse: tally(layout, line).minutes for nurse, line in cells.items()}
    return sum(wages.get(nurse, usual) * worked / 60 for nurse, worked in minutes.items())


def with_unit(value: float, unit: Unit) -> str:
    number, count = floatformat(value, "-1g"), round(value)
    templates = {
        "": "%s",
        "hours": _("%s h"),
        "shifts": ngettext("%s shift", "%s shifts", count),
        "times": ngettext("%s time", "%s times", count),
    }
    return templates[unit] % number
