"""The steps that lead through a new ward's set-up, and what it still lacks."""

from itertools import pairwise
from typing import NamedTuple

from django import template
from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext as _

from wards import demand
from wards.models import Period, Ward
from wards.policies.caps import limits_work
from wards.problems import Recipe
from wards.problems.warnings import SetupWarnings, setup_warnings
from wards.templatetags.navigation import Tab

register = template.Library()
register.filter(limits_work)
register.filter(demand.lost_parts)


@register.simple_tag
def warnings_for(period: Period) -> SetupWarnings:
    return setup_warnings(Recipe.of(period))


class Guide(NamedTuple):
    steps: list[Tab]
    following: Tab | None


@register.simple_tag
def setup_guide(request: HttpRequest, ward: Ward) -> Guide | None:
    """None once the ward has a period."""
    if ward.periods.exists():
        return None
    steps = []
    for name, label in (
        ("staff", _("Staff")),
        ("shifts", _("Shifts")),
        ("demand", _("Demand")),
        ("calendar", _("Calendar")),
        ("policies", _("Policies")),
        ("ward", _("First roster")),
    ):
        url = reverse(name, args=[ward.pk])
        steps.append(Tab(label, url, name != "ward" and request.path.startswith(url)))
    after = (step for before, step in pairwise(steps) if before.current)
    return Guide(steps, next(after, None))
