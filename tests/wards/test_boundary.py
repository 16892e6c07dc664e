"""`wards` reaches `scheduler` only through `wards/hooks.py`. import-linter sees just imports."""

import ast
import re
from pathlib import Path

import pytest
from django.apps import apps
from django.urls import URLResolver, get_resolver

import wards

SOURCES = {
    path: ast.parse(path.read_text())
    for path in Path(wards.__file__).parent.rglob("*.py")
    if "migrations" not in path.parts
}
TAKE_A_ROUTE = {"redirect", "resolve_url", "reverse", "reverse_lazy", "MissingSetup"}


def scheduler_routes(patterns=None, module=""):
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        if isinstance(pattern, URLResolver):
            inner = getattr(pattern.urlconf_name, "__name__", module)
            yield from scheduler_routes(pattern.url_patterns, inner)
        elif not module.startswith("wards."):
            yield pattern.name


def scheduler_relations():
    """The names by which a model of `wards` leads to a table of `scheduler`."""
    for model in apps.get_app_config("wards").get_models():
        for relation in model._meta.related_objects:
            if relation.related_model._meta.app_label == "scheduler":
                yield from (relation.name, relation.accessor_name)


def texts_in(tree):
    constants = (node.value for node in ast.walk(tree) if isinstance(node, ast.Constant))
    return {value for value in constants if isinstance(value, str)}


def called(call):
    return getattr(call.func, "attr", getattr(call.func, "id", ""))


def routes_named(tree):
    """A name of one word, such as "leave", is a route only where a route is expected."""
    calls = (n for n in ast.walk(tree) if isinstance(n, ast.Call) and called(n) in TAKE_A_ROUTE)
    passed = {text for call in calls for argument in call.args for text in texts_in(argument)}
    return (passed | {text for text in texts_in(tree) if "-" in text}) & set(scheduler_routes())


def relations_followed(tree):
    names = {node.attr for node in ast.walk(tree) if isinstance(node, ast.Attribute)}
    for call in (node for node in ast.walk(tree) if isinstance(node, ast.Call)):
        lookups = {keyword.arg or "" for keyword in call.keywords}
        if re.fullmatch(r"[A-Z]\w*|\w+_related|values(_list)?|order_by", called(call)):
            lookups.update(*(texts_in(argument) for argument in call.args))
        names.update(part for lookup in lookups for part in lookup.split("__"))
    return names & set(scheduler_relations())


@pytest.mark.parametrize("find", [routes_named, relations_followed])
def test_wards_neither_names_a_route_nor_queries_a_table_of_scheduler(find):
    assert {path: found for path, tree in SOURCES.items() if (found := find(tree))} == {}


@pytest.mark.parametrize(
    ("find", "source", "found"),
    [
        (routes_named, 'redirect("home" if done else "staff")', {"home"}),
        (routes_named, 'route = "my-leave"', {"my-leave"}),
        (routes_named, 'rule.source == "leave"', set()),
        (relations_followed, "period.draft.cells", {"draft"}),
        (relations_followed, "Nurse.objects.filter(ward__periods__versions=None)", {"versions"}),
        (relations_followed, 'periods.annotate(n=Count("swaps"))', {"swaps"}),
    ],
)
def test_the_checks_see_what_they_should(find, source, found):
    assert find(ast.parse(source)) == found
