"""A roster as a PDF for the ward's wall, or for each nurse's own."""

import contextlib
import json
import signal
import subprocess
import sys
import threading
import unicodedata
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import psutil
from django.utils.translation import gettext as _

from scheduler.exports.calendars import describe_calendars
from scheduler.exports.fonts import font_folders, unprintable
from scheduler.exports.parts import PdfPart
from scheduler.exports.pdf_content import Data, describe
from scheduler.exports.printout import Printout
from wards.snapshot import NurseInfo

PAPERS = {"a4": (297, 210), "a3": (420, 297), "letter": (279.4, 215.9)}
"""Width and height in millimetres."""

MOST_SECONDS = 60
MOST_BYTES = 1200 * 2**20
"""Of the process that typesets. A file of the largest size usually needs 900 to 1,050 MB."""

_LOOK_SECONDS = 0.1
_STAND_IN = "\N{REPLACEMENT CHARACTER}"
_MOST_NAMED = 8


class CutOff(Exception):
    """Typesetting took more time or memory than it may."""


def render_pdf(printout: Printout, paper: str, part: PdfPart | None = None) -> bytes:
    return _typeset("roster.typ", describe(printout, part), printout, paper)


def render_nurse_pdf(printout: Printout, nurses: Sequence[NurseInfo], paper: str) -> bytes:
    """A calendar for each of the nurses, each on a page of its own."""
    return _typeset("nurse.typ", describe_calendars(printout, nurses), printout, paper)


def _typeset(template: str, sheet: Data, printout: Printout, paper: str) -> bytes:
    script, source = (str(Path(__file__).with_name(n)) for n in ("typst_process.py", template))
    moment = str(int(printout.heading.at.timestamp()))
    data = json.dumps({**_printable(sheet), "paper": PAPERS[paper]}).encode()
    command = [sys.executable, "-P", script, source, moment, str(MOST_SECONDS), *font_folders()]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        ended = threading.Event()
        threading.Thread(target=_kill_if_too_large, args=(process, ended), daemon=True).start()
        try:
            pdf, _errors = process.communicate(data)
        finally:
            ended.set()
    # Killed by its own alarm, by the thread above, or by a system that is out of memory.
    if -process.returncode in (signal.SIGALRM, signal.SIGKILL):
        raise CutOff
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    return pdf


def _kill_if_too_large(process: "subprocess.Popen[bytes]", ended: threading.Event) -> None:
    """Watched from outside, since macOS enforces no limit that a process sets on its memory."""
    with contextlib.suppress(psutil.NoSuchProcess):
        watched = psutil.Process(process.pid)
        while watched.memory_info().rss <= MOST_BYTES:
            if ended.wait(_LOOK_SECONDS):
                return
        process.kill()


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
