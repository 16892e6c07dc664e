"""Opens a problem file, however it was saved, and tells its two formats apart."""

import json
import os
import re
from collections import Counter
from pathlib import Path
from typing import Any

from solvers.errors import ProblemError, quoted
from solvers.formats.benchmark import problem_from_benchmark
from solvers.formats.reading import problem_from_data
from solvers.problem import Problem

MAX_MEGABYTES = 50
MAX_BYTES = MAX_MEGABYTES * 1024 * 1024
END_OF_FILE_MARK = "\x1a"


def read_problem(path: str | os.PathLike[str]) -> Problem:
    """Read a JSON problem file, or the `SECTION_` text of the Curtois and Qu benchmark."""
    file = Path(path)
    try:
        text = _decode(_read_bytes(file))
        if not text.strip():
            raise ProblemError("the file is empty")
        if not text.lstrip().startswith("{") and re.search("SECTION_", text, re.IGNORECASE):
            return problem_from_benchmark(text, file.stem)
        return problem_from_data(_parse_json(text))
    except ProblemError as error:
        raise ProblemError(f"{file}: {error}") from None


def _read_bytes(file: Path) -> bytes:
    try:
        with file.open("rb") as stream:
            content = stream.read(MAX_BYTES + 1)
    except OSError as error:
        raise ProblemError(f"cannot be read: {error.strerror}") from None
    if len(content) > MAX_BYTES:
        raise ProblemError(f"a problem file holds at most {MAX_MEGABYTES} MB")
    return content


def _decode(content: bytes) -> str:
    # Both formats open with ASCII, so JSON's way of telling UTF-8, -16 and -32 apart serves both.
    encoding = json.detect_encoding(content)
    if b"SECTION_HORIZON" in content:
        # A benchmark file's comments are never read, so their code page does not matter.
        content = re.sub(rb"(?m)^#[^\r\n]*", b"", content)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise ProblemError(
            f"line {line}: this is not Unicode text; save the file as UTF-8"
        ) from None
    text = text.lstrip("\ufeff").rstrip(END_OF_FILE_MARK)
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _parse_json(text: str) -> object:
    try:
        return json.loads(text, object_pairs_hook=_without_repeats, parse_float=_number)
    except ProblemError:
        raise
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        cause = re.sub("( starting)? at$", "", error.msg)
        raise ProblemError(f"{place}: not valid JSON: {cause}") from None
    except RecursionError:
        raise ProblemError("lists or objects are nested too deeply") from None
    except ValueError:
        raise ProblemError("a number has too many digits") from None


def _number(text: str) -> float:
    """Programs that compute in floating point write 480 as 480.0."""
    value = float(text)
    return int(value) if value.is_integer() and abs(value) < 2**53 else value


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    data = dict(pairs)
    if len(data) < len(pairs):
        ((name, _),) = Counter(name for name, _ in pairs).most_common(1)
        raise ProblemError(f"the field {quoted(name)} appears twice in {quoted(data, 100)}")
    return data
