"""What a ward's set-up still lacks."""

from django import template

from wards import demand
from wards.models import Period
from wards.policies.caps import limits_work
from wards.problems import ProblemInputs
from wards.problems.warnings import SetupWarnings, setup_warnings

register = template.Library()
register.filter(limits_work)
register.filter(demand.lost_parts)


@register.simple_tag
def warnings_for(period: Period) -> SetupWarnings:
    return setup_warnings(ProblemInputs.of(period))
