"""What the evaluator says about a roster."""

from collections.abc import Mapping
from dataclasses import dataclass

from solvers.roster import Place
from solvers.rules import Rule


@dataclass(frozen=True, kw_only=True)
class Finding:
    """One broken hard rule, or one unmet wish."""

    rule: Rule | None
    """None for a cell that no rule is needed to forbid, such as an unknown shift."""
    rule_index: int | None
    hard: bool
    amount: int
    sentence: str
    cells: tuple[Place, ...] = ()
    """The cells at fault. Empty where only something missing is, as with too few staff."""
    nurse: str | None = None
    """The nurse whose line it is about, unless it is about the ward."""
    day: int | None = None
    """The day it is about, or the first one; None for a count over many days."""


@dataclass(frozen=True, kw_only=True)
class Evaluation:
    cost: float
    objectives: Mapping[str, float]
    findings: tuple[Finding, ...]

    @property
    def breaches(self) -> tuple[Finding, ...]:
        return tuple(finding for finding in self.findings if finding.hard)

    @property
    def legal(self) -> bool:
        return not self.breaches
