"""A ward's many objectives, gathered into the few things that a head nurse trades."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Literal, NamedTuple

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from solvers.problem import Objective, Problem
from solvers.rules import Rule, Score, Total
from wards.snapshot import WISH_SOURCE

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

Unit = Literal["wishes", "money", "amount", "hours", "findings", "points"]
REST = "everything else"
"""The objective of all that is not traded."""


class _Theme(NamedTuple):
    name: "StrOrPromise"
    meaning: "StrOrPromise"
    unit: Unit
    goals: str


_THEMES = {
    "wishes": _Theme(
        _("Wishes met"),
        _("Requests, weekends and shifts that nurses asked for"),
        "wishes",
        "requests weekend_wishes shift_wishes weekend_points shift_points points",
    ),
    "wages": _Theme(_("Wages"), _("Paid hours times each nurse's wage"), "money", "wages"),
    "balance": _Theme(
        _("Uneven shares"),
        _("Shifts, nights, weekends and holidays by which the work is out of balance"),
        "amount",
        "balance fairness",
    ),
    "patterns": _Theme(
        _("Awkward patterns"),
        _("Short rests, split weekends, and blocks too short or too long"),
        "findings",
        "rest blocks weekends counts",
    ),
    "lone_days": _Theme(
        _("Lone days"), _("Single working days between days off"), "findings", "lone_days"
    ),
    "below_level": _Theme(
        _("Shifts below level"),
        _("Shifts worked at a level below the nurse's own"),
        "amount",
        "below_level",
    ),
    "hours": _Theme(
        _("Hours off target"),
        _("Hours outside the contract's margin or the preferred limits"),
        "hours",
        "hours contract",
    ),
    "staffing": _Theme(
        _("Uneven staffing"),
        _("Shifts without the preferred number or mix of staff"),
        "findings",
        "cover spare team",
    ),
}
_KINDS_OF_WISH = {
    "requests": _("Requests met"),
    "weekend_wishes": _("Weekend wishes met"),
    "shift_wishes": _("Shift wishes met"),
}
_KINDS_OF_POINTS = {
    "wishes": _("Points for wishes"),
    "weekend_points": _("Points for weekends"),
    "shift_points": _("Points for shifts"),
    "points": _("Points for weekends and shifts"),
}


@dataclass(frozen=True)
class TradeOffAxis:
    key: str
    name: str
    meaning: str
    unit: Unit
    goals: tuple[str, ...]
    out_of: int = 0
    """How many wishes were made."""

    @property
    def met_key(self) -> str:
        """Of the figure that counts the wishes met, where the axis itself is in points."""
        return f"{self.key}:met"

    @property
    def more_is_better(self) -> bool:
        return self.unit in ("wishes", "points")


def axes_of(problem: Problem) -> list[TradeOffAxis]:
    """A ward whose preferences are all of one theme trades that theme's parts."""
    fed = {rule.objective for rule in problem.rules if rule.weight}
    goals = {goal.id: goal for goal in problem.objectives if goal.weight and goal.id in fed}
    axes = []
    for key, theme in _THEMES.items():
        if own := tuple(goal for goal in theme.goals.split() if goal in goals):
            axes.append(TradeOffAxis(key, str(theme.name), str(theme.meaning), theme.unit, own))
    themed = {goal for axis in axes for goal in axis.goals}
    axes += [_alone(goal, "findings") for goal in goals.values() if goal.id not in themed]
    if len(axes) == 1:
        axes = [_alone(goals[goal], axes[0].unit) for goal in axes[0].goals]
    return [_with_wishes(problem, axis) if axis.unit == "wishes" else axis for axis in axes]


def _alone(goal: Objective, unit: Unit) -> TradeOffAxis:
    name = _KINDS_OF_WISH.get(goal.id) or goal.name or goal.id
    return TradeOffAxis(goal.id, str(name), "", unit, (goal.id,))


def _with_wishes(problem: Problem, axis: TradeOffAxis) -> TradeOffAxis:
    """A ward that earns points trades those: a roster can gain many and meet no more wishes."""
    rules = (rule for rule in problem.rules if rule.objective in axis.goals)
    made = sum(rule.source == WISH_SOURCE for rule in rules)
    if made and all(goal.sense == "min" for goal in problem.objectives if goal.id in axis.goals):
        return replace(axis, out_of=made)
    name = _KINDS_OF_POINTS.get(axis.key) or _name(problem, axis.key)
    meaning = gettext("What shifts and days off earn by the nurses' ranks, less any unmet requests")
    return replace(axis, name=str(name), meaning=meaning, unit="points", out_of=made)


def _name(problem: Problem, key: str) -> str:
    return next(goal.name or key for goal in problem.objectives if goal.id == key)


def cost_on(problem: Problem, axis: TradeOffAxis, values: Mapping[str, float]) -> float:
    """The axis's part of a roster's cost."""
    goals = (goal for goal in problem.objectives if goal.id in axis.goals)
    return sum(goal.signed_weight * values[goal.id] for goal in goals)


def favouring(problem: Problem, axis: TradeOffAxis, times: int) -> Problem:
    """The ward's problem, if the axis mattered so many times more."""
    goals = (
        replace(goal, weight=goal.weight * times) if goal.id in axis.goals else goal
        for goal in problem.objectives
    )
    return replace(problem, objectives=tuple(goals))


def trading(problem: Problem, axes: Sequence[TradeOffAxis]) -> Problem:
    """The problem with an objective for each axis, and one for the rest, at the ward's weights."""
    goals = {goal.id: goal for goal in problem.objectives if goal.weight}
    keys = dict.fromkeys(goals, REST) | {goal: axis.key for axis in axes for goal in axis.goals}
    minimised = {keys[goal.id] for goal in goals.values() if goal.sense == "min"}
    rules = []
    for rule in problem.rules:
        if rule.objective is None:
            rules.append(rule)
        elif rule.weight and (goal := goals.get(rule.objective)):
            key, weight = keys[goal.id], round(rule.weight * goal.weight, 6)
            moved = replace(rule, objective=key, weight=weight)
            mixed = goal.sense == "max" and key in minimised
            rules.append(_as_shortfall(problem, moved) if mixed else moved)
    fed = {rule.objective for rule in rules}
    objectives = (
        Objective(id=key, sense="min" if key in minimised else "max")
        for key in (*(axis.key for axis in axes), REST)
        if key in fed
    )
    return replace(problem, objectives=tuple(objectives), rules=tuple(rules))


def _as_shortfall(problem: Problem, rule: Rule) -> Total:
    """Points earned as points missed, so that they can be added to costs. Wards earn by the day."""
    assert isinstance(rule, Score)
    assert rule.unit == "days"
    days = problem.days_or_horizon(rule.days)
    return Total(
        nurses=rule.nurses,
        objective=rule.objective,
        weight=rule.weight,
        of=rule.of,
        days=rule.days,
        min=len(days),
    )
