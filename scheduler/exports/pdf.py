"""A roster as a PDF for the ward's wall, or for each nurse's own."""

import json
import subprocess
import sys
import unicodedata
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from django.utils.translation import gettext as _

from scheduler.exports.calendars import describe_calendars
from scheduler.exports.edition import Edition
from scheduler.exports.fonts import font_folders, unprintable
from scheduler.exports.sheet import Data, describe
from wards.snapshot import NurseInfo

PAPERS = {"a4": (297, 210), "a3": (420, 297), "letter": (279.4, 215.9)}
"""Width and height in millimetres."""

_STAND_IN = "\N{REPLACEMENT CHARACTER}"
_MOST_NAMED = 8


def render_pdf(edition: Edition, paper: str) -> bytes:
    return _typeset("roster.typ", describe(edition), edition, paper)


def render_nurse_pdf(edition: Edition, nurses: Sequence[NurseInfo], paper: str) -> bytes:
    """A calendar for each of the nurses, each on a page of its own."""
    return _typeset("nurse.typ", describe_calendars(edition, nurses), edition, paper)


def _typeset(template: str, sheet: Data, edition: Edition, paper: str) -> bytes:
    script, source = (str(Path(__file__).with_name(n)) for n in ("typst_process.py", template))
    moment = str(int(edition.heading.at.timestamp()))
    data = json.dumps({**_printable(sheet), "paper": PAPERS[paper]}).encode()
    command = [sys.executable, "-P", script, source, moment, *font_folders()]
    return subprocess.run(command, input=data, stdout=subprocess.PIPE, check=True).stdout


def _printable(sheet: Data) -> Data:
    """With a stand-in for each character that the fonts lack, and a note that says so."""
    controls = dict.fromkeys([*range(0x20), *range(0x7F, 0xA0), 0x2028, 0x2029], " ")
    sheet = dict(_translated(sheet, controls))
    missing = unprintable(json.dumps(sheet, ensure_ascii=False))
    if missing:
        sheet = dict(_translated(sheet, dict.fromkeys(map(ord, missing), _STAND_IN)))
        codes = [f"U+{ord(char):04X}" for char in missing[:_MOST_NAMED]]
        named = ", ".join(codes + ["…"] * (len(missing) > _MOST_NAMED))
        note = _("%(stand_in)s stands for a character that the fonts cannot print (%(codes)s).")
        sheet["notes"].append(note % {"stand_in": _STAND_IN, "codes": named})
    return sheet


def _translated(value: Any, table: dict[int, str]) -> Any:
    if isinstance(value, str):
        return unicodedata.normalize("NFC", value).translate(table)
    if isinstance(value, dict):
        return {_translated(key, table): _translated(item, table) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_translated(item, table) for item in value]
    return value
