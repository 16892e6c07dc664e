"""The base class of events, the types of their fields, and their stored form."""

import datetime
from collections.abc import Callable
from dataclasses import dataclass, fields
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, dataclass_transform

from django.apps import apps
from pydantic import AfterValidator, PlainSerializer, PlainValidator, TypeAdapter, ValidationInfo

from wards import wording
from wards.events.names import Names

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


@dataclass(frozen=True, kw_only=True)
class Visitor:
    """`load` calls these with each value of the type, and keeps what they return."""

    nurse: Callable[[int], int] = int
    account: Callable[[int], int] = int
    text: Callable[[str], str] = str


def _visited(by: str) -> AfterValidator:
    def visit(value: object, info: ValidationInfo) -> object:
        return getattr(info.context, by)(value) if isinstance(info.context, Visitor) else value

    return AfterValidator(visit)


NurseId = Annotated[int, _visited("nurse")]
AccountId = Annotated[int, _visited("account")]
Text = Annotated[str, _visited("text")]
"""What a user typed, which may name someone. An erasure searches it."""
Key = Annotated[str, "key"]
"""What names no person, such as a key, or a shift's code or name. An erasure leaves it alone."""

_declared: dict[str, type["Event"]] = {}


@dataclass_transform(frozen_default=True)
@dataclass(frozen=True)
class Event:
    """A subclass is a frozen dataclass. One without a `kind` only holds what others share.

    Stored rows depend on the kind and the fields' names, so neither may change, and a field that
    is added needs a default.
    """

    kind: ClassVar[str]
    sentence: ClassVar["StrOrPromise"]

    def __init_subclass__(cls, kind: str = "") -> None:
        dataclass(frozen=True)(cls)
        cls.kind = kind
        if kind and _declared.setdefault(kind, cls) is not cls:
            raise TypeError(f"Two events have the kind {kind!r}.")

    def words(self, names: Names) -> str:
        return str(self.sentence) % self.blanks(names)

    def part_about(self, nurse: int) -> "Event":
        """For a nurse's export. An event that lists cells leaves out those of colleagues."""
        return self

    def blanks(self, names: Names) -> dict[str, object]:
        """Each field by its name, with people named, and dates and inner events in words."""
        return {f.name: _in_words(getattr(self, f.name), f.type, names) for f in fields(self)}


def _in_words(value: Any, annotation: object, names: Names) -> object:
    if annotation == NurseId:
        return names.nurse(value)
    if annotation == AccountId:
        return names.account(value)
    if isinstance(value, Event):
        return value.words(names)
    return wording.day(value) if type(value) is datetime.date else value


@cache
def kinds() -> dict[str, type[Event]]:
    """A worker mails the notices of features that it has not imported, so they are looked for."""
    for app in apps.get_app_configs():
        for pattern in ("*/*events.py", "*/notices.py"):
            for file in sorted(Path(app.path).glob(pattern)):
                import_module(f"{app.name}.{file.parent.name}.{file.stem}")
    return _declared


@cache
def _adapter(kind: str) -> TypeAdapter[Event]:
    if kind not in kinds():
        raise ValueError(f"No event has the kind {kind!r}.")
    return TypeAdapter(kinds()[kind])


def dump(event: Event) -> dict[str, Any]:
    """The values of a row's columns `kind` and `data`."""
    data = _adapter(event.kind).dump_python(event, mode="json", warnings="error")
    return {"kind": event.kind, "data": data}


def load(kind: str, data: object, visitor: Visitor | None = None) -> Event:
    """Raises ValueError if the kind is unknown, or the data does not fit it."""
    return _adapter(kind).validate_python(data, context=visitor)


def _load_inner(stored: object, info: ValidationInfo) -> Event:
    if not isinstance(stored, dict):
        raise ValueError("That is no stored event.")
    return load(str(stored.get("kind")), stored.get("data"), info.context)


AnyEvent = Annotated[Event, PlainValidator(_load_inner), PlainSerializer(dump)]
"""A field that holds another event, of any kind."""


class Several(Event, kind="several"):
    """Changes that were made at once."""

    events: tuple[AnyEvent, ...]

    def words(self, names: Names) -> str:
        return ". ".join(event.words(names) for event in self.events)
