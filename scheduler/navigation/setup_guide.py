"""The steps that lead through a new ward's set-up."""

from itertools import pairwise
from typing import NamedTuple

from django import template
from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext as _

from scheduler.navigation.tabs import Tab
from wards.models import Ward

register = template.Library()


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
