"""Small templates that a page repeats by the dozen."""

import datetime
from functools import lru_cache
from typing import TypeAlias

from django import template
from django.template.loader import render_to_string
from django.utils.safestring import SafeString
from django.utils.translation import get_language

register = template.Library()

Plain: TypeAlias = str | int | datetime.date | tuple["Plain", ...]
"""Not a model's row, which stays equal to itself after a change."""


@register.simple_tag
def fragment(template_name: str, /, **values: Plain) -> SafeString:
    """Like `include` with `only`, but rendered just once for the same values."""
    return _rendered(template_name, get_language(), **values)


@lru_cache(maxsize=8192, typed=True)
def _rendered(template_name: str, _language: str | None, /, **values: Plain) -> SafeString:
    return render_to_string(template_name, values)
