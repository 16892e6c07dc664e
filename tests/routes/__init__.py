"""Every route, who may use it, and a ward in which each has something to show.

Each module here lists a feature's `ROUTES`. Its `furnish`, if it has one, makes the rows that they
need and returns values for their arguments.
"""

import pkgutil
from importlib import import_module

from django.urls import URLResolver, get_resolver, reverse

# The other features' rows need the published roster.
_NAMES = sorted(
    (feature.name for feature in pkgutil.iter_modules(__path__)), key="publishing".__ne__
)
_FEATURES = [import_module(f"{__name__}.{name}") for name in _NAMES]
ALLOWED = {
    name: who for feature in _FEATURES for who, names in feature.ROUTES for name in names.split()
}


def routes(patterns=None, inherited=()):
    """For each route's name, the names of its arguments."""
    found = {}
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        arguments = (*inherited, *pattern.pattern.converters)
        if isinstance(pattern, URLResolver):
            found |= routes(pattern.url_patterns, arguments)
        else:
            found[pattern.name] = arguments
    return found


def furnish(period, nurse):
    """A value for every argument of a route."""
    makers = [feature.furnish for feature in _FEATURES if hasattr(feature, "furnish")]
    return {name: value for make in makers for name, value in make(period, nurse).items()}


def address(name, values):
    return reverse(name, kwargs={argument: values[argument] for argument in routes()[name]})
