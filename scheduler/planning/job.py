"""The questions of the Planning tab, and their answers."""

from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias

from django.utils.translation import gettext_lazy as _

from scheduler.jobs.data import JobAnswer, Question
from scheduler.jobs.kinds import Kind
from solvers.roster import Roster
from solvers.staffing.pool import Size

ScenarioState: TypeAlias = Literal[
    "best", "found", "impossible", "not_found", "refused", "waiting", "not_run"
]


@dataclass(frozen=True, kw_only=True)
class PlanningQuestion(Question):
    recipe: dict[str, Any]
    """`ProblemInputs.to_data`, under the key that stored questions have."""


@dataclass(frozen=True, kw_only=True)
class MinimumQuestion(PlanningQuestion):
    kind = "minimum"

    no_overtime: bool


@dataclass(frozen=True, kw_only=True)
class MinimumAnswer(JobAnswer):
    reach: int
    """How many added nurses of each kind the search could choose from."""
    least: Size | None
    """No smaller team will do. None where no team will."""
    size: Size | None
    """Of the smallest team found."""
    roster: Roster | None


@dataclass(frozen=True, kw_only=True)
class WhatIfQuestion(PlanningQuestion):
    kind = "what-if"

    alpha: float | None
    scenarios: list[dict[str, str]]
    seconds: int
    """For each scenario."""
    typed: dict[str, Any]
    """The form's values, to show them again."""


@dataclass(frozen=True, kw_only=True)
class ScenarioResult:
    state: ScenarioState
    reason: str = ""
    cost: float | None = None
    bound: float | None = None
    figures: dict[str, float] = field(default_factory=dict)
    roster: Roster | None = None


@dataclass(frozen=True)
class WhatIfAnswer(JobAnswer):
    results: list[ScenarioResult]
    """Of the ward as it is, and then of each scenario that has been run."""


MINIMUM = Kind(_("The smallest team"), MinimumQuestion, "scheduler.planning.minimum.search")
WHAT_IF = Kind(_("What if"), WhatIfQuestion, "scheduler.planning.what_if.search")
