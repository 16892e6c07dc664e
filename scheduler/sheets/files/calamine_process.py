"""A script that reads a workbook on standard input, and writes its cells as JSON.

Calamine allocates a sheet whole, and a damaged file can make it panic or abort. In a process
of its own, with its memory capped, that cannot take the server down. It imports no project code,
so that it starts at once.
"""

import io
import json
import re
import sys
from contextlib import suppress
from datetime import date, datetime, time, timedelta
from typing import Any

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

_DURATION = re.compile(r"PT(\d+)H(\d\d)M[\d.]+S")
_MOST_MEMORY = 1500 * 1024 * 1024


def _text(value: object, day_zero: int) -> str:
    if isinstance(value, str):
        # Calamine leaves an ods duration of a day or more as it is stored.
        found = _DURATION.fullmatch(value)
        return f"{found[1]}:{found[2]}" if found else value
    if isinstance(value, float):
        return f"{value:.12g}"
    if isinstance(value, date) and value.toordinal() - day_zero <= 366:
        # A day number in a cell that is formatted as a date.
        return str(value.toordinal() - day_zero)
    if isinstance(value, datetime):
        return value.isoformat(" ", "minutes").removesuffix(" 00:00")
    if isinstance(value, time):
        return value.isoformat("minutes")
    if isinstance(value, timedelta):
        return "{:02}:{:02}".format(*divmod(round(value.total_seconds() / 60), 60))
    return str(value)


def _read(data: bytes, cells_left: int, longest: int, day_zero: int) -> list[dict[str, Any]]:
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheets = []
    for index, about in enumerate(book.sheets_metadata):
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = book.get_sheet_by_index(index)
        height, width = (sheet.end[0] + 1, sheet.end[1] + 1) if sheet.end else (0, 0)
        cells_left -= height * width
        rows = sheet.to_python(skip_empty_area=False) if height and cells_left >= 0 else []
        sheets.append(
            {
                "name": about.name,
                "hidden": about.visible != SheetVisibleEnum.Visible,
                "height": height,
                "width": width,
                "rows": [[_text(value, day_zero)[:longest] for value in row] for row in rows],
                "merges": [[*first, *last] for first, last in sheet.merged_cell_ranges or ()],
            }
        )
        if cells_left < 0:
            break
    return sheets


def _main() -> None:
    with suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (_MOST_MEMORY, _MOST_MEMORY))
    most_cells, longest, most_bytes, day_zero = map(int, sys.argv[1:])
    try:
        answer = json.dumps(_read(sys.stdin.buffer.read(), most_cells, longest, day_zero))
    except PasswordError:
        answer = '"locked"'
    sys.stdout.write(answer if len(answer) <= most_bytes else '"large"')


if __name__ == "__main__":
    _main()
