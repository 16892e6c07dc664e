"""What was entered, but is not in the problem that a roster is made and checked by."""

from collections.abc import Iterator
from typing import NamedTuple

from django.utils.translation import gettext as _

from wards.calendar import years_lacking_holidays
from wards.places import holiday_warning
from wards.policies import apply_policies
from wards.policies.facts import PeriodFacts
from wards.policies.goals import Weights
from wards.problems.inputs import ProblemInputs
from wards.problems.missing import missing_in, unstaffed_lines
from wards.refusal import MissingSetup


class SetupWarnings(NamedTuple):
    notes: list[MissingSetup]
    """First the missing set-up, which stops Generate, then the warnings that do not."""
    demand_unchecked: bool
    """Whether shifts can stand empty with no rule broken."""


def setup_warnings(inputs: ProblemInputs) -> SetupWarnings:
    facts = inputs.facts
    notes = [*missing_in(facts), *_preferred_only(facts), *_musts(inputs), *_holidays(facts)]
    return SetupWarnings(
        list(dict.fromkeys(notes)), bool(facts.lost_parts or unstaffed_lines(facts))
    )


def _preferred_only(facts: PeriodFacts) -> Iterator[MissingSetup]:
    text = _("“%s” has a preferred number, but no shift staffs that part of the day.")
    for line in unstaffed_lines(facts):
        if not any(line.minimum):
            yield MissingSetup(text % line.label, "shifts")


def _musts(inputs: ProblemInputs) -> Iterator[MissingSetup]:
    weights = Weights(inputs.weights)
    for policy in apply_policies(inputs.policies, inputs.chosen, inputs.facts, weights):
        if policy.must and (exception := policy.exception()):
            words = {"policy": policy.label, "exception": exception}
            yield MissingSetup(
                _("Check the policy “%(policy)s”. %(exception)s") % words, "policies"
            )


def _holidays(facts: PeriodFacts) -> Iterator[MissingSetup]:
    """No warning for a year in which the ward has entered holidays of its own."""
    ward = facts.ward
    for year, known in years_lacking_holidays(
        ward, facts.start, facts.date(facts.days[-1])
    ).items():
        if not ward.holidays.filter(date__year=year).exists():
            yield MissingSetup(holiday_warning(ward.holiday_country, year, known), "calendar")
