"""Finding the encoding of a text file.

A roster is nearly all codes and digits, with a few names. That is too little for a general
detector, so each code page is judged by whether it turns those few words into plausible ones.
"""

import codecs
import re
import unicodedata
from contextlib import suppress

import charset_normalizer
from django.utils.translation import gettext as _

from scheduler.sheets.readings import ReaderQuestion, SheetError

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_WESTERN = ("äöüßé", "éèêëàâçîïôùûœ", "áéíóúñüºª", "ãõáàâçéêíóôúºª", "åäöé", "æøåé", "àèéìòù")
_CYRILLIC = ("оеаинтсрвлкмдпуяыьгзбчйіш",)
_HAN = (
    "王李陈陳张張刘劉杨楊黄黃林吴吳周徐孙孫朱何郭高姓名护護士理班白夜早中晚小大休假日月期星一二三"
)
# Each code page with the usual letters of its languages. The first wins a tie.
_CODE_PAGES = {
    "cp1252": _WESTERN,
    "cp1250": ("ąćęłńóśźż", "áčďéěíňóřšťúůýžľô", "áéíóöőúüű", "ăâîşţ", "čćđšž"),
    "cp1254": ("çğıİöşüâ",),
    "cp1251": _CYRILLIC,
    "cp1256": ("اليمونرتبةعدسهفحكکقزشصطجخأآىپگ",),
    "cp1253": ("αοιετσνηυρπκμλςάέίόήύωγδ",),
    "cp1255": ("יוהלארתבמשנםןכדחקע",),
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž", "äöõüšž"),
    "cp949": ("김이박최정강조윤장임한오서신권"
              "황안송홍민지수영현은미희진연경혜간호사름성명근무표월화목금토일번",),
    "cp932": ("佐藤鈴木高橋田中伊渡辺山本村小林加吉井子美花恵"
              "看護師氏名前勤務表日夜休明早遅準深月火水金土",),
    "gb18030": (_HAN + "丽芳静敏娜秀英华玉红排表四五六",),
    "cp950": (_HAN + "麗芳靜敏淑惠美玲雅婷怡師表四五六",),
    "cp874": ("านรอกเงมยลวดทสตะปบคพชศุิีั่้์",),
    "cp850": _WESTERN,
    "mac_roman": _WESTERN,
    "iso8859_2": ("ąćęłńóśźż", "áčďéěíňóřšťúůýžľô"),
    "koi8_r": _CYRILLIC,
    "cp866": _CYRILLIC,
    "euc_jp": ("佐藤鈴木高橋田中山本子看護師氏名勤務表日夜休",),
}  # fmt: skip
_PUNCTUATION = "\u00a0\u3000–—‘’“”„…•€£°½×·«»،（）"
_FIELD = re.compile(rb"[^\t\r\n,;\"]+")
_WORD = re.compile(r"[^\x00-@\[-`{-\x7f" + _PUNCTUATION + "]+|[" + _PUNCTUATION + "]")
_CLOSE = 0.06


def decode(data: bytes, chosen: str = "") -> tuple[str, str, tuple[ReaderQuestion, ...]]:
    """The text, its encoding, and a question if another code page is about as likely."""
    marked = next((name for mark, name in _MARKS.items() if data.startswith(mark)), "")
    if certain := marked or chosen or _wide_encoding(data):
        return _decoded(data, certain), certain, ()
    with suppress(UnicodeDecodeError):
        return data.decode("utf-8"), "utf-8", ()
    if _mostly_utf8(data):
        return _decoded(data, "utf-8"), "utf-8", ()
    likely = _likely_code_pages(data)
    best = next(iter(likely))
    if len(likely) == 1:
        return _decoded(data, best), best, ()
    text = _("The file does not say how its letters are stored. Which spelling is right?")
    return _decoded(data, best), best, (ReaderQuestion("encoding", text, tuple(likely.items())),)


def _decoded(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].count(b"\n") + 1
        cause = _("Line %(line)d is not valid %(encoding)s. Save the file again as CSV UTF-8.")
        raise SheetError(cause % {"line": line, "encoding": encoding}) from None
    except (LookupError, ValueError):
        raise SheetError(_("“%s” is not a known encoding.") % encoding[:40]) from None


def _wide_encoding(data: bytes) -> str:
    """UTF-16 or UTF-32 without a mark: separators and digits leave zeros in fixed places."""
    head = data[:4000]
    zeros = [head[at::4].count(0) / max(len(head) // 4, 1) for at in range(4)]
    if min(zeros[2:]) > 0.9 > zeros[0]:
        return "utf-32-le"
    if min(zeros[:2]) > 0.9 > zeros[3]:
        return "utf-32-be"
    even, odd = zeros[0] + zeros[2], zeros[1] + zeros[3]
    if max(even, odd) > 0.4 and max(even, odd) > 4 * min(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    return ""


def _mostly_utf8(data: bytes) -> bool:
    """A UTF-8 file with a broken spot must not turn into a code page's nonsense throughout."""
    text = data[:200_000].decode("utf-8", "replace")
    beyond_ascii = len(text) - len(text.encode("ascii", "ignore"))
    return beyond_ascii > 5 * text.count("\ufffd")


def _likely_code_pages(data: bytes) -> dict[str, str]:
    """The best first, each with a sample of how it spells the file's words."""
    start = max(0, data.rfind(b"\n", 0, len(data) - len(data.lstrip(bytes(range(128))))))
    found = (field for field in _FIELD.findall(data[start:][:500_000]) if not field.isascii())
    sample = b"\n".join([field for field in dict.fromkeys(found) if len(field) < 200][:150])
    detected = charset_normalizer.from_bytes(sample, cp_isolation=list(_CODE_PAGES)).best()
    scored: dict[str, tuple[float, str]] = {}
    for rank, (name, alphabets) in enumerate(_CODE_PAGES.items()):
        with suppress(UnicodeDecodeError):
            text = sample.decode(name)
            score = max(_plausibility(text, letters) for letters in alphabets) - rank * 0.004
            agreed = detected is not None and len(sample) > 200 and str(detected) == text
            scored.setdefault(text, (score + 0.03 * agreed, name))
    ranked = sorted(scored, key=scored.__getitem__, reverse=True)
    close = [text for text in ranked if scored[text][0] >= scored[ranked[0]][0] - _CLOSE][:5]
    spellings = [text.split("\n") for text in close]
    differing = [words for words in zip(*spellings, strict=False) if len(set(words)) > 1][:3]
    return {
        scored[text][1]: ", ".join(words[at].strip()[:40] for words in differing)
        for at, text in enumerate(close)
    }


def _plausibility(text: str, usual: str) -> float:
    total = count = 0.0
    for word in _WORD.findall(text):
        if special := [char for char in word if not char.isascii()]:
            # One sign can be a whole word, as in "4일" and "4º".
            alone = (word >= "\u3040" or word in "ºª") and word in usual
            shape = 1.0 if alone else _shape(word, special)
            total += shape * sum(_worth(char, usual) for char in special)
            count += len(special)
    return total / count if count else 0.0


def _worth(char: str, usual: str) -> float:
    if char in usual or char.lower() in usual or "ぁ" <= char <= "ヶ":
        return 1.0
    if char in _PUNCTUATION:
        return 0.95
    if "\uff61" <= char <= "\uff9f":
        return 0.3
    return 0.65 if unicodedata.category(char)[0] in "LM" else 0.0


def _shape(word: str, special: list[str]) -> float:
    """Words keep to one script and one pattern of capitals, and Latin ones have few accents."""
    if word in _PUNCTUATION:
        return 1.0
    latin = all(char < "\u0250" for char in special)
    if not all(unicodedata.category(char)[0] in "LM" for char in special):
        return 0.2
    if latin and re.search("[^\x00-\x7f]{4}|^[^\x00-\x7f]{2,}$", word):
        return 0.3
    if not latin and len(special) < len(word):
        return 0.3
    if word.lower() == word.upper():
        return 0.7 if len(word) == 1 or re.search("[ךםןףץة].", word) else 1.0
    if len(word) == 1:
        return 1.0 if latin else 0.7
    if word.istitle():
        return 1.0
    return 0.9 if word.islower() or word.isupper() else 0.3
