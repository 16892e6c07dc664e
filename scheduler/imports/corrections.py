"""The user's corrections of sheets, rows and columns, which are kept among an upload's answers."""

import datetime
import re
from collections.abc import Mapping, Sequence
from typing import Any

from django.utils.translation import gettext as _

from scheduler.models.imports import Upload
from scheduler.sheets.corrections import NEED_A_DAY, roles_offered
from scheduler.sheets.readings import Correction, FileKind, Scope, Sheet, SheetRole
from wards.refusal import Refusal

MOST_CORRECTIONS = 200
_KEY = re.compile(r"(sheet|row|column):(\d{1,3}):(\d{1,6})", re.ASCII)
_ONE_OF_EACH = frozenset(SheetRole) - {
    SheetRole.SKIP,
    SheetRole.READ,
    SheetRole.NURSE,
    SheetRole.SECOND_LINE,
    SheetRole.SKILLS,
    *NEED_A_DAY,
}
_YEARS = range(1950, 2151)


def key_for(sheet: int, scope: Scope, index: int) -> str:
    return f"{scope}:{sheet}:{index}"


def corrections_of(upload: Upload, sheets: Sequence[Sheet]) -> dict[str, Correction]:
    found = {}
    for key, answer in sorted(upload.answers.items()):
        if (line := _KEY.fullmatch(key)) and int(line[2]) < len(sheets):
            role, _space, day = answer.partition(" ")
            date = datetime.date.fromisoformat(day) if day else None
            name = sheets[int(line[2])].name
            found[key] = Correction(name, Scope(line[1]), int(line[3]), SheetRole(role), date)
    return found


def correct(upload: Upload, kind: FileKind, data: Mapping[str, Any]) -> None:
    """Add or undo one in `upload.answers`, which the caller saves. Raises `Refusal`."""
    if "undo" in data:
        upload.answers = {k: v for k, v in upload.answers.items() if k != data["undo"]}
        return
    if not (line := _KEY.fullmatch(data.get("line", ""))):
        raise Refusal(_("Choose the row or column to correct."))
    scope, sheet = Scope(line[1]), int(line[2])
    if data.get("role") not in roles_offered(kind, scope):
        raise Refusal(
            _("Choose what it is. A row, a column and a sheet each have their own choices.")
        )
    role = SheetRole(data["role"])
    answer = f"{role} {_day(data.get('day', ''))}" if role in NEED_A_DAY else role.value
    # The names can be in one column only, so a second choice takes the place of the first.
    rivals = f"{scope}:{sheet}:" if role in _ONE_OF_EACH else None
    answers = {
        key: other
        for key, other in upload.answers.items()
        if not (rivals and key.startswith(rivals) and other == answer)
    }
    answers[key_for(sheet, scope, 0 if scope is Scope.SHEET else int(line[3]))] = answer
    if sum(bool(_KEY.fullmatch(key)) for key in answers) > MOST_CORRECTIONS:
        text = _(
            "A file can have at most %d corrections. Change the file itself, and send it again."
        )
        raise Refusal(text % MOST_CORRECTIONS)
    upload.answers = answers


def _day(text: str) -> datetime.date:
    try:
        day = datetime.date.fromisoformat(text)
    except ValueError:
        day = datetime.date.min
    if day.year not in _YEARS:
        raise Refusal(_("Give the date of that day, or of the first of those days."))
    return day
