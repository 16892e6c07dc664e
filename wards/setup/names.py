"""Names as they come off a clipboard."""

import re
import unicodedata

from django.utils.translation import gettext as _

# Byte-order marks, soft hyphens and direction marks. The two joiners are part of Persian and
# Indic spelling, so they stay.
_INVISIBLE = re.compile("[\ufeff\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069]")
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f]")
# Arabic and Persian keyboards give different characters for letters that look the same.
_LOOK_ALIKES = str.maketrans("يك’\u200c", "یک' ")
_MOST_NAMED = 12


def tidy(text: str) -> str:
    visible = _CONTROL.sub(" ", _INVISIBLE.sub("", text))
    return " ".join(unicodedata.normalize("NFC", visible).split())


def folded(text: str) -> str:
    """The same for any two spellings that a reader would take for one name."""
    return tidy(unicodedata.normalize("NFKC", text).translate(_LOOK_ALIKES)).casefold()


def listed(texts: list[str]) -> list[str]:
    """The first few, and how many more there are."""
    more = len(texts) - _MOST_NAMED
    return texts if more <= 0 else [*texts[:_MOST_NAMED], _("and %d more") % more]
