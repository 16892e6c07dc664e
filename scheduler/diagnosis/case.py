"""The question that follows an impossible month, and all that a worker needs to answer it."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from scheduler.models import Job
from solvers.pins import with_pins
from solvers.problem import Problem
from solvers.roster import Place
from wards.models import Leave
from wards.problems import ProblemInputs, snapshot_of

KIND = "diagnosis"


class ApprovedLeave(NamedTuple):
    """Approved leave, in days of the period."""

    nurse: str
    first: int
    last: int

    @property
    def days(self) -> range:
        return range(self.first, self.last + 1)


@dataclass(frozen=True, kw_only=True)
class DiagnosisQuestion:
    inputs: ProblemInputs
    pins: Mapping[Place, str]
    leave: tuple[ApprovedLeave, ...]

    @cached_property
    def problem(self) -> Problem:
        return with_pins(snapshot_of(self.inputs).problem, self.pins)

    @classmethod
    def of(cls, question: Mapping[str, Any]) -> "DiagnosisQuestion":
        return cls(
            inputs=ProblemInputs.from_data(question["recipe"]),
            pins={Place(nurse, day): cell for nurse, day, cell in question["pins"]},
            leave=tuple(ApprovedLeave(*booking) for booking in question["leave"]),
        )


def question_after(generated: Job) -> dict[str, Any]:
    """With the pins that were generated around, of which the draft may have lost some since."""
    period = generated.period
    approved = Leave.objects.filter(
        nurse__ward=period.ward_id,
        status=Leave.Status.APPROVED,
        sudden=False,
        first_day__lte=period.end,
        last_day__gte=period.start,
    )
    return {
        "recipe": ProblemInputs.of(period).to_data(),
        "pins": generated.pins,
        "leave": [
            [row.nurse.key, (row.first_day - period.start).days, (row.last_day - period.start).days]
            for row in approved.select_related("nurse")
        ],
    }
