"""A rostering problem: who can work what, under which rules, for which objectives."""

import datetime
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from solvers.roster import DAY_OFF, Roster
from solvers.rules import Days, Rule


@dataclass(frozen=True, kw_only=True)
class Shift:
    id: str
    minutes: int
    name: str | None = None
    start: str | None = None
    covers: tuple[str, ...] | None = None

    @property
    def periods(self) -> tuple[str, ...]:
        """The day parts that this shift staffs."""
        return (self.id,) if self.covers is None else self.covers


@dataclass(frozen=True, kw_only=True)
class Nurse:
    id: str
    name: str | None = None
    skills: tuple[str, ...] = ()
    history: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Objective:
    id: str
    sense: Literal["min", "max"]
    weight: float = 1
    name: str | None = None

    @property
    def signed_weight(self) -> float:
        """What one unit of this objective adds to the cost."""
        return self.weight if self.sense == "min" else -self.weight


@dataclass(frozen=True, kw_only=True)
class Problem:
    days: int
    shifts: tuple[Shift, ...]
    nurses: tuple[Nurse, ...]
    objectives: tuple[Objective, ...] = ()
    rules: tuple[Rule, ...] = ()
    name: str = ""
    start: datetime.date | None = None
    same_day: tuple[tuple[str, ...], ...] = ()
    skills: tuple[str, ...] = ()
    skill_names: Mapping[str, str] = field(default_factory=dict)
    period_names: Mapping[str, str] = field(default_factory=dict)

    @property
    def choices(self) -> int:
        """About how many yes-or-no decisions a roster has."""
        skills = sum(len(nurse.skills) for nurse in self.nurses if len(nurse.skills) > 1)
        duties = 1 + len(self.shifts) + len(self.same_day)
        return self.days * (len(self.nurses) * duties + skills * len(self.shifts))

    def nurses_of(self, rule: Rule) -> Sequence[str]:
        """The ids of the nurses to whom a rule applies."""
        return [nurse.id for nurse in self.nurses] if rule.nurses is None else rule.nurses

    def days_or_horizon(self, days: Days | None) -> Sequence[int]:
        return range(self.days) if days is None else days

    def shifts_covering(self, day_part: str) -> tuple[str, ...]:
        return tuple(shift.id for shift in self.shifts if day_part in shift.periods)


def empty_roster(problem: Problem) -> Roster:
    return {nurse.id: [DAY_OFF] * problem.days for nurse in problem.nurses}


def hard_part(problem: Problem) -> Problem:
    """The problem without its soft rules and objectives."""
    return replace(problem, rules=tuple(r for r in problem.rules if r.hard), objectives=())
