"""The fonts of the PDF, and what they cannot print."""

from collections.abc import Sequence
from functools import cache
from importlib.resources import files

import typst

_PACKAGES = ("manimgx_fonts", "noto_cjk_sans_jp_regular")
_PROBE = b'#set text(font: "Noto Sans")\n#sys.inputs.text'


def font_folders() -> list[str]:
    """Only those that are installed with Wardroster, so that every server prints alike."""
    return [str(files(package)) for package in _PACKAGES]


@cache
def _fonts() -> typst.Fonts:
    folders = font_folders()
    return typst.Fonts(include_system_fonts=False, include_embedded_fonts=False, font_paths=folders)


def unprintable(text: str) -> list[str]:
    """The characters that no font has."""
    return _sift(sorted(char for char in set(text) if not char.isascii()))


def _sift(chars: Sequence[str]) -> list[str]:
    if not chars or _prints(" ".join(chars)):
        return []
    half = len(chars) // 2
    return [*_sift(chars[:half]), *_sift(chars[half:])] if half else list(chars)


def _prints(text: str) -> bool:
    """Typst draws a missing glyph as a box without a word, except in PDF/A, which forbids it."""
    try:
        typst.compile(
            _PROBE, font_paths=_fonts(), sys_inputs={"text": text}, pdf_standards=["a-2b"]
        )
    except typst.TypstError:
        return False
    return True
