"""Names as they come off a clipboard."""

import re
import unicodedata

# Byte-order marks, soft hyphens and direction marks. The two joiners are part of Persian and
# Indic spelling, so they stay.
_INVISIBLE = re.compile("[\ufeff\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069]")
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f]")
# Arabic and Persian keyboards give different characters for letters that look the same.
_LOOK_ALIKES = str.maketrans("يك’\u200c", "یک' ")


def tidy(text: str) -> str:
    visible = _CONTROL.sub(" ", _INVISIBLE.sub("", text))
    return " ".join(unicodedata.normalize("NFC", visible).split())


def folded(text: str) -> str:
    """The same for any two spellings that a reader would take for one name."""
    return tidy(unicodedata.normalize("NFKC", text).translate(_LOOK_ALIKES)).casefold()
