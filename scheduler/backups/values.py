"""A column's values on their way into a backup, and out of it into either database."""

import base64
import datetime
import json
import math
import re
from collections.abc import Callable
from functools import partial
from typing import Any

from django.db import DEFAULT_DB_ALIAS, connections, models
from django.utils.duration import duration_iso_string

from scheduler.backups.engines import on_postgresql
from scheduler.backups.schema import Column

_AS_THEY_ARE = {str, int, bool, type(None)}
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")
_MAYBE_UNSTORABLE = re.compile(r"\\u(0000|[dD][89a-fA-F])")
_STAND_IN = "\N{REPLACEMENT CHARACTER}"
_REPLACED = "a character that PostgreSQL cannot store, such as NUL, became U+FFFD"


def written(value: Any) -> Any:
    if type(value) in _AS_THEY_ARE or (isinstance(value, float) and math.isfinite(value)):
        return value
    if isinstance(value, datetime.date | datetime.time):
        return value.isoformat()
    if isinstance(value, datetime.timedelta):
        return duration_iso_string(value)
    if isinstance(value, bytes | memoryview):
        return base64.b64encode(value).decode()
    return str(value)


def reader(column: Column, altered: Callable[[str], None]) -> Callable[[Any], Any]:
    """Undoes `written` for a value other than None. `altered` is called for a changed value."""
    while isinstance(column, models.ForeignKey):
        column = column.target_field
    database, strict = connections[DEFAULT_DB_ALIAS], on_postgresql()
    if isinstance(column, models.JSONField):
        return partial(_storable_document, altered) if strict else _text
    if isinstance(column, models.CharField | models.TextField):
        longest = column.max_length if isinstance(column, models.CharField) else None
        return partial(_storable_text, altered, longest) if strict else _text
    if isinstance(column, models.BinaryField):
        return lambda value: base64.b64decode(_text(value), validate=True)
    if isinstance(column, models.IntegerField):
        return _whole_number(*database.ops.integer_field_range(column.get_internal_type()))
    return lambda value: column.get_db_prep_save(column.to_python(value), database)


def _storable_document(altered: Callable[[str], None], value: Any) -> str:
    text = _text(value)
    if _MAYBE_UNSTORABLE.search(text):
        data = json.loads(text)
        if (storable := _storable(data)) != data:
            altered(_REPLACED)
            return json.dumps(storable)
    return text


def _storable_text(altered: Callable[[str], None], longest: int | None, value: Any) -> str:
    text = _text(value)
    if _UNSTORABLE.search(text):
        altered(_REPLACED)
        text = _storable(text)
    if longest and len(text) > longest:
        altered(f"cut from {len(text)} to the {longest} characters that PostgreSQL allows")
    return text[:longest]


def _whole_number(lowest: int, highest: int) -> Callable[[Any], int]:
    def read(value: Any) -> int:
        if type(value) is not int or not lowest <= value <= highest:
            raise ValueError(f"{value!r:.40} is not a whole number from {lowest} to {highest}")
        return value

    return read


def _text(value: Any) -> str:
    if not isinstance(value, str):
        raise ValueError("it is not text")
    return value


def _storable(data: Any) -> Any:
    if isinstance(data, dict):
        return {_storable(key): _storable(value) for key, value in data.items()}
    if isinstance(data, list):
        return [_storable(item) for item in data]
    return _UNSTORABLE.sub(_STAND_IN, data) if isinstance(data, str) else data
