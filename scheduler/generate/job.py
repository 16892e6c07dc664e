"""Generate's question and answer."""

from collections import Counter
from dataclasses import dataclass, field, replace
from typing import Self

from scheduler.diagnosis.outcome import Outcome
from scheduler.jobs.data import JobAnswer, Question
from scheduler.models.jobs import GENERATE
from solvers.findings import Evaluation


@dataclass(frozen=True, kw_only=True)
class GenerateQuestion(Question):
    kind = GENERATE

    solver: str = "auto"
    seed: int = 0
    settle_after: float | None = None
    """Seconds after which it ends as soon as it has any roster, for the samples."""


@dataclass(frozen=True, kw_only=True)
class Summary(Outcome):
    """All that the strip above the grid shows."""

    cost: float | None = None
    bound: float | None = None
    unmet_wishes: tuple[tuple[str, int], ...] = ()
    """The key of each goal that has any, and how many, most first. Older jobs hold its name."""
    trace: tuple[tuple[float, float], ...] = ()
    """The seconds and the cost of each improvement."""
    outdated: bool = False
    """The ward's rules, staff or wishes changed while it ran."""

    def with_figures(self, evaluation: Evaluation) -> Self:
        rules = (finding.rule for finding in evaluation.findings)
        unmet = Counter(rule.objective for rule in rules if rule and rule.objective)
        return replace(self, cost=evaluation.cost, unmet_wishes=tuple(unmet.most_common()))


@dataclass(frozen=True, kw_only=True)
class GenerateAnswer(JobAnswer):
    summary: Summary = field(default_factory=Summary)
    cells: dict[str, list[str]] | None = None
    """The best roster so far. Once the job has ended, that is a version."""
