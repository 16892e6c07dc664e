"""Every kind of event that the product declares."""

import datetime
import json
from dataclasses import MISSING, fields, is_dataclass
from decimal import Decimal
from enum import Enum
from pathlib import Path
from types import NoneType, UnionType
from typing import Annotated, Literal, Union, get_args, get_origin, get_type_hints

import pytest

from wards.accounts.events import PasswordSet
from wards.events import AccountId, AnyEvent, Event, Key, NurseId, Text
from wards.events.base import dump, kinds, load
from wards.events.storage import names_in
from wards.models import AuditEntry
from wards.notices.events import NoticeEvent

KINDS = {kind: cls for kind, cls in sorted(kinds().items()) if not kind.startswith("test.")}
PLAIN = {
    NurseId: ("nurse", 1),
    AccountId: ("account", 1),
    Text: ("text", "100% typed"),
    Key: ("key", "D"),
    AnyEvent: ("event", PasswordSet()),
    int: ("int", 2),
    bool: ("bool", True),
    float: ("float", 0.25),
    Decimal: ("decimal", Decimal("1.50")),
    NoneType: ("null", None),
    datetime.date: ("date", datetime.date(2027, 1, 4)),
    datetime.time: ("time", datetime.time(7, 30)),
    datetime.datetime: ("datetime", datetime.datetime.fromisoformat("2027-01-04T23:59+03:30")),
}
KEYS = {
    "fields": ("name",),
    "objective": "cover",
    "settings": (("low_points", 1), ("favour_seniors", True), ("most_high_shifts", None)),
    "shares": (("rest", 0.25),),
    "PolicyTerms.kind": "requests",
}
"""Examples for the fields whose keys are looked up when they are worded."""


def form_and_example(annotation):
    """How values of the type are stored, and one such value."""
    origin, parts = get_origin(annotation), get_args(annotation)
    if annotation in PLAIN:
        return PLAIN[annotation]
    if origin is Annotated:
        return form_and_example(parts[0])
    if origin is Literal:
        return "|".join(map(json.dumps, parts)), parts[0]
    if origin:
        forms, examples = zip(*(form_and_example(p) for p in parts if p is not ...), strict=True)
        if origin in (Union, UnionType):
            return "|".join(forms), examples[0]
        if origin is dict:
            return f"{{{': '.join(forms)}}}", dict([examples])
        return f"[{', '.join(forms)}{'...' * (... in parts or origin is list)}]", origin(examples)
    if issubclass(annotation, Enum):
        return "|".join(json.dumps(each.value) for each in annotation), next(iter(annotation))
    assert annotation is not str, "Use Text or Key, so that an erasure knows what to search."
    return _of_record(annotation)


def _of_record(cls):
    hints = get_type_hints(cls, localns={"StrOrPromise": str}, include_extras=True)
    if is_dataclass(cls):
        optional = {f.name: not (f.default is f.default_factory is MISSING) for f in fields(cls)}
    else:
        optional = {name: name in cls._field_defaults for name in cls._fields}
    forms, values = [], {}
    for name in optional:
        form, example = form_and_example(hints[name])
        forms.append(f"{name}{'?' * optional[name]}: {form}")
        values[name] = KEYS.get(f"{cls.__name__}.{name}", KEYS.get(name, example))
    return ("{%s}" if is_dataclass(cls) else "[%s]") % ", ".join(forms), cls(**values)


def test_the_stored_kinds_and_fields_are_those_listed():
    """Stored rows depend on every line of kinds.txt.

    A new kind gets a new line, and a line may gain a field with a default, which is marked "?".
    Any other change needs a migration of the stored rows.
    """
    listed = Path(__file__).with_name("kinds.txt").read_text(encoding="utf-8").splitlines()
    assert [f"{kind} {form_and_example(cls)[0]}" for kind, cls in KINDS.items()] == listed


def test_every_kind_fits_its_column():
    assert max(map(len, KINDS)) <= AuditEntry._meta.get_field("kind").max_length


def test_a_kind_cannot_be_declared_twice():
    with pytest.raises(TypeError, match="Two events have the kind"):
        type("Twin", (Event,), {}, kind=PasswordSet.kind)


@pytest.mark.django_db
def test_every_kind_survives_a_round_trip_and_can_be_worded():
    for kind, cls in KINDS.items():
        event = form_and_example(cls)[1]
        loaded = load(**json.loads(json.dumps(dump(event))))
        assert loaded == event, kind
        names = names_in([loaded])
        lines = loaded.lines(names) if isinstance(loaded, NoticeEvent) else ()
        assert loaded.words(names), kind
        assert "%(" not in " ".join([loaded.words(names), *lines]), kind
