"""The backup file: lines of JSON, gzipped. `docs/deployment.md` describes it."""

import gzip
import io
import json
import zlib
from collections.abc import Iterable, Iterator
from typing import IO, Any, TypeVar

from django.core.management import CommandError
from pydantic import AwareDatetime, BaseModel, ValidationError

FORMAT = "wardroster-backup"
VERSION = 1
SUFFIX = ".jsonl.gz"
_LONGEST_HEADER = 2**20
_LONGEST_LINE = 2**29
_OTHER_FILES = {
    b"SQLite format 3": "an SQLite database. Run `wardroster backup` on its data folder",
    b"PGDMP": "a PostgreSQL dump, which is for pg_restore",
    b"PK\x03\x04": "a zip archive or a spreadsheet",
    b"\xff\xfe": "UTF-16 text, such as `>` writes in Windows PowerShell",
    b"\xfe\xff": "UTF-16 text",
}

_Part = TypeVar("_Part", bound=BaseModel)


class BackupError(CommandError):
    """Says what cannot be done, and why."""


class Header(BaseModel):
    format: str = FORMAT
    version: int = VERSION
    release: str
    created: AwareDatetime
    migrations: list[tuple[str, str]]


class TableHeader(BaseModel):
    table: str
    columns: list[str]
    last_id: int | None
    """The highest id ever given. Rosters name nurses by id, so none may be given twice."""


class _End(BaseModel):
    rows: int


def write(
    file: IO[bytes], header: Header, tables: Iterable[tuple[TableHeader, Iterable[Any]]]
) -> int:
    """Returns the number of rows."""
    encode = json.JSONEncoder(separators=(",", ":"), allow_nan=False).encode
    count = 0
    with (
        gzip.GzipFile("", "wb", compresslevel=3, fileobj=file) as packed,
        io.TextIOWrapper(packed, "utf-8", newline="\n") as text,
    ):
        text.write(header.model_dump_json() + "\n")
        for table, rows in tables:
            text.write(table.model_dump_json() + "\n")
            for row in rows:
                text.write(encode(row) + "\n")
                count += 1
        text.write(_End(rows=count).model_dump_json() + "\n")
    return count


class BackupReader:
    """Reads a backup once, from start to end. It may have been unpacked."""

    def __init__(self, file: io.BufferedReader, name: str) -> None:
        self.name = name
        self.rows = 0
        self._line = 0
        self._ahead: Any = None
        self._file = gzip.GzipFile(fileobj=file) if file.peek(1)[:1] == b"\x1f" else file
        self.header = self._read_header()

    def tables(self) -> Iterator[tuple[TableHeader, Iterator[list[Any]]]]:
        """Each table's rows must be used up before the next table is asked for."""
        self._advance()
        while not (isinstance(self._ahead, dict) and "rows" in self._ahead):
            table = self._parse(TableHeader, self._ahead)
            yield table, self._rows_of(table)
        if (written := self._parse(_End, self._ahead).rows) != self.rows:
            raise self.damaged(f"it should have {written} rows, and has {self.rows}")
        # Only at the very end does gzip compare its checksum.
        if self._read(_LONGEST_HEADER):
            raise self.damaged("something follows its last line")

    def damaged(self, cause: str) -> BackupError:
        return BackupError(f"{self.name} is damaged at line {self._line}: {cause}.")

    def _rows_of(self, table: TableHeader) -> Iterator[list[Any]]:
        while isinstance(row := self._advance(), list):
            if len(row) != len(table.columns):
                raise self.damaged(f"a row of {table.table} needs {len(table.columns)} values")
            self.rows += 1
            yield row

    def _read_header(self) -> Header:
        line = self._read(_LONGEST_HEADER)
        for start, kind in _OTHER_FILES.items():
            if line.startswith(start):
                raise BackupError(f"{self.name} is not a Wardroster backup: it is {kind}.")
        try:
            data = json.loads(line)
        except (ValueError, RecursionError):
            data = None
        if not isinstance(data, dict) or data.get("format") != FORMAT:
            raise BackupError(f"{self.name} is {'not a Wardroster backup' if line else 'empty'}.")
        if isinstance(version := data.get("version"), int) and version > VERSION:
            raise BackupError(
                f"{self.name} has format {version}, and this release reads up to {VERSION}. "
                "Upgrade Wardroster, then restore it."
            )
        return self._parse(Header, data)

    def _advance(self) -> Any:
        if not (line := self._read(_LONGEST_LINE)):
            raise self.damaged("it ends too early")
        try:
            self._ahead = json.loads(line.decode())
        except UnicodeDecodeError:
            raise self.damaged("the line is not UTF-8") from None
        except (ValueError, RecursionError):
            raise self.damaged("the line is not JSON") from None
        return self._ahead

    def _read(self, longest: int) -> bytes:
        """The next line that is not blank."""
        try:
            while True:
                self._line += 1
                if not (line := self._file.readline(longest)).isspace():
                    return line
        except EOFError:
            raise self.damaged("it ends too early") from None
        except (gzip.BadGzipFile, zlib.error) as error:
            raise self.damaged(f"it cannot be unpacked ({error})") from None

    def _parse(self, part: type[_Part], data: Any) -> _Part:
        try:
            return part.model_validate(data)
        except ValidationError as error:
            first = error.errors()[0]
            raise self.damaged(": ".join([*map(str, first["loc"]), first["msg"]])) from None
