"""A roster as a PDF for the ward's wall."""

import json
import unicodedata
from pathlib import Path
from typing import Any

import typst
from django.utils.text import slugify
from django.utils.translation import gettext as _

from scheduler.exports.edition import Edition, Status
from scheduler.exports.fonts import fonts, unprintable
from scheduler.exports.sheet import Data, describe

PAPERS = {"a4": (297, 210), "a3": (420, 297), "letter": (279.4, 215.9)}
"""Width and height in millimetres."""

_TEMPLATE = Path(__file__).with_name("roster.typ")
_STAND_IN = "\N{REPLACEMENT CHARACTER}"
_MOST_NAMED = 8


def render_pdf(edition: Edition, paper: str) -> bytes:
    sheet = _printable(describe(edition))
    return typst.compile(
        _TEMPLATE,
        font_paths=fonts(),
        sys_inputs={"sheet": json.dumps({**sheet, "paper": PAPERS[paper]})},
        timestamp=int(edition.heading.at.timestamp()),
        # A tag for every cell multiplies the size of the file.
        pdf_tags=False,
    )


def file_name(edition: Edition) -> str:
    """Such as "ward-4-2027-01-04-v3-draft.pdf"."""
    layout, heading = edition.snapshot.layout, edition.heading
    words = [
        slugify(layout.ward_name, allow_unicode=True)[:50] or "roster",
        layout.start.isoformat(),
        f"v{heading.number}" if heading.number else "",
        "" if heading.status is Status.PUBLISHED else heading.status.name.lower(),
    ]
    return "-".join(filter(None, words)) + ".pdf"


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
