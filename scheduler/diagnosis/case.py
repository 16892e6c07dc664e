"""An impossible month as the search for remedies sees it: the ward, the pins and the leave."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from solvers.pins import with_pins
from solvers.problem import Problem
from solvers.roster import Place
from wards.problems import ProblemInputs, snapshot_of


class ApprovedLeave(NamedTuple):
    """Approved leave, in days of the period."""

    nurse: str
    first: int
    last: int

    @property
    def days(self) -> range:
        return range(self.first, self.last + 1)


@dataclass(frozen=True, kw_only=True)
class DiagnosisCase:
    inputs: ProblemInputs
    pins: Mapping[Place, str]
    leave: tuple[ApprovedLeave, ...]

    @cached_property
    def problem(self) -> Problem:
        return with_pins(snapshot_of(self.inputs).problem, self.pins)
