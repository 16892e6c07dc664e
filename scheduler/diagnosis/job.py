"""The question that follows an impossible period. Its answer is a `DiagnosisReport`."""

from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext_lazy as _

from scheduler.diagnosis.case import ApprovedLeave, DiagnosisCase
from scheduler.jobs.data import Question
from scheduler.jobs.kinds import Kind
from scheduler.models import Job
from solvers.roster import Place
from wards.models import Leave
from wards.problems import ProblemInputs


@dataclass(frozen=True, kw_only=True)
class DiagnosisQuestion(Question):
    kind = "diagnosis"

    recipe: dict[str, Any]
    """`ProblemInputs.to_data`, under the key that stored questions have."""
    pins: list[tuple[str, int, str]]
    leave: list[ApprovedLeave]

    def case(self) -> DiagnosisCase:
        return DiagnosisCase(
            inputs=ProblemInputs.from_data(self.recipe),
            pins={Place(nurse, day): cell for nurse, day, cell in self.pins},
            leave=tuple(self.leave),
        )


def question_after(generated: Job) -> DiagnosisQuestion:
    """With the pins that were generated around, of which the draft may have lost some since."""
    period = generated.period
    approved = Leave.objects.filter(
        nurse__ward=period.ward_id,
        status=Leave.Status.APPROVED,
        sudden=False,
        first_day__lte=period.end,
        last_day__gte=period.start,
    )
    return DiagnosisQuestion(
        recipe=ProblemInputs.of(period).to_data(),
        pins=[(nurse, day, cell) for nurse, day, cell in generated.pins],
        leave=[
            ApprovedLeave(
                row.nurse.key,
                (row.first_day - period.start).days,
                (row.last_day - period.start).days,
            )
            for row in approved.select_related("nurse")
        ],
    )


KIND = Kind(_("Remedies for a clash"), DiagnosisQuestion, "scheduler.diagnosis.search.search")
