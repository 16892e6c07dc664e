"""What is written in a cell of a roster or a request sheet."""

import re
from collections.abc import Set
from functools import lru_cache

from scheduler.sheets.words import DAYS_OFF, LEAVE, NIGHTS, SHIFTS, ascii_digits, plain

OFF = "OFF"
CROSSES = ("X", "×", "✕")
USUAL = frozenset(["D", "E", "L", "M", "N", "LD"])
_NARROW = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | {ord("\n"): ord(" ")}
_DASHES = "-‐‑‒–—―−ー_ "
_COUNT = re.compile(r"[-+−(]?\d+(?:[.,:]\d+)?\)? ?(?:h|%)?|\d+ ?(?:/|of) ?\d+|#.+|ok|[✓✔✗!]")
_ERROR = re.compile(r"#(?:N/A|NV|[A-ZÄÖÜ/0¡¿]{3,12}[!?]|#+)|ERR:\d+")
_CLOCK = r"(\d\d?)(?:[:.h]?\d\d)? ?([ap])?m?h?"
TIMES = re.compile(rf"{_CLOCK} ?(?:[-–—~〜]|to) ?{_CLOCK}")
_ARROW = re.compile(r"[-–—=]*[>→⇒➔➡►←⇐<↓]+[-–—]*|[~〜…]|\.{3}|\(?cont(?:'?d|inued)?\.?\)?")
_LONGEST_WISH = 100
_DITTOS = ('"', "〃", "”", "“", "''", "ditto")
_MORNING_AFTER = ("/", "\\", "明", "明け", "(n)", "^", "*n")
_WITH_A_SLASH = ("A/L", "S/L", "M/L", "P/L", "C/L", "D/O", "N/A", "B/H", "P/H", "O/C", "W/O")
_ZERO = re.compile(r"0+(?:[.,:]0+)?h?|[.·]")
_NOT_WORDS = (
    "NOT|NO|NON|NEVER|AVOID|KEINE?N?|NICHT|NEIN|GEEN|NIET|NÃO|EJ|INTE|IKKE|EI|NIE|NE|NEM"
    "|НЕ|НЕТ|نه|لا|לא|ΌΧΙ|KHÔNG|TIDAK|ไม่"
)
_NOT_BEFORE = (
    rf"(?:{_NOT_WORDS}|NEITHER|EXCEPT|ANYTHING BUT|WITHOUT|OHNE|AUSSER|PAS(?: DE)?|SAUF|SANS|SIN"
    r"|EXCEPTO|SENZA|SEM|BEZ|БЕЗ|КРОМЕ|بدون|به جز|غیر از)[ :-]+"
    r"|(?:[!¬≠~]|<>|不要|不上|不排|不能|不想上|避开|非) ?|-(?=\D)"
)
_NOT_AFTER = (
    r" ?\(?(?:(?:[은는만] ?)?(?:제외|빼|말고|불가|금지|안 ?[됨돼되함]|싫)[가-힣 ]{0,8}"
    r"|は?(?:不可|以外|禁止|除外"
    r"|除く|なし|無し|不要|ダメ|だめ|無理|避け\w{0,4})|不行|不上|不排|[×✕✗✖❌]|نه)"
    rf"|(?:[ :-]+\(?|\()(?:{_NOT_WORDS}|NG|X|EXCLUDED|EXCL|NOT POSSIBLE|NOT WANTED|HARIÇ|DEĞIL"
    r"|YOK|OLMASIN|ISTEMIYORUM|نباشد)|は?(?<=[\u3040-\ud7af])NG"
)
_NOT = re.compile(rf"(?:{_NOT_BEFORE})(.+)|(.*?[^ /|,;、(:-])(?:{_NOT_AFTER})\)?[.!]?")
_OR = re.compile(r" ?[/|,;、] ?| (?:OR|NOR|ODER|OU|OF|ИЛИ|یا) ")


@lru_cache(maxsize=10_000)
def as_code(text: str) -> str:
    return ascii_digits(text.translate(_NARROW)).upper()


def without_stop(code: str) -> str:
    """A full stop after an abbreviation, as in "AL.", is no part of it."""
    return code[:-1] if code[-1:] == "." and code[:-1].isalpha() else code


def is_dash(text: str) -> bool:
    return not as_code(text).strip(_DASHES)


def is_off(text: str) -> bool:
    """Only what means a day off everywhere. Other spellings are left for the user to map."""
    return as_code(text) in (OFF, *CROSSES) or is_dash(text)


@lru_cache(maxsize=10_000)
def is_count(text: str) -> bool:
    return bool(_COUNT.fullmatch(plain(text)))


@lru_cache(maxsize=10_000)
def is_zero(text: str) -> bool:
    """A formula's result, or a dot, where a line has nothing to say."""
    return bool(_ZERO.fullmatch(plain(text)))


@lru_cache(maxsize=10_000)
def is_mark(text: str) -> bool:
    """Something short that may be a shift or leave."""
    return not (is_off(text) or is_count(text) or is_zero(text)) and looks_like_code(text)


def is_error(text: str) -> bool:
    return text[:1] in "#Ee" and bool(_ERROR.fullmatch(as_code(text)))


@lru_cache(maxsize=10_000)
def is_night(text: str) -> bool:
    if times := TIMES.fullmatch(plain(text)):
        start, end = int(times[1]) + 12 * (times[2] == "p"), int(times[3])
        return start >= 16 and end <= 10 and times[4] != "p"
    return NIGHTS.is_all_of(re.split("[:+]", text)[-1 if "+" in text else 0])


@lru_cache(maxsize=10_000)
def continues(text: str, after_night: bool) -> bool:
    """The cell only says that the one before it goes on."""
    return bool(_ARROW.fullmatch(plain(text))) or (after_night and plain(text) in _MORNING_AFTER)


def is_ditto(text: str) -> bool:
    return text in _DITTOS


@lru_cache(maxsize=10_000)
def names_a_shift(text: str) -> bool:
    return SHIFTS.is_in(text) or LEAVE.is_all_of(text) or bool(TIMES.search(plain(text)))


@lru_cache(maxsize=10_000)
def looks_like_code(text: str) -> bool:
    codes, _avoid = wished_codes(text, frozenset())
    return all(
        len(part) <= 3 or part[:-1].isdecimal() or (len(part) < 20 and names_a_shift(part))
        for code in codes
        for part in re.split("[+]|:(?!\\d)", code)
    )


def worked_codes(text: str, known: Set[str]) -> tuple[str, ...]:
    """The shifts of a double. A slash parts them only where each is a code by itself."""
    code = as_code(text)
    if "+" not in code and "/" not in code and "&" not in code and "\n" not in text:
        return (code,)
    parts = [part.strip() for part in re.split("[+&]", code)]
    if len(parts) == 1 and code not in _WITH_A_SLASH:
        pieces = [as_code(piece).strip() for piece in re.split("[/\n]", text)]
        parts = pieces if known >= set(pieces) else parts
    return tuple(parts) if all(parts) else (code,)


def wished_codes(text: str, known: Set[str]) -> tuple[tuple[str, ...], bool]:
    """The codes of which any will do, and whether they are to be avoided instead."""
    code = as_code(text)
    if code in known:
        return (code,), False
    if negated := _negated(code):
        code = negated[1] or negated[2]
    whole = {kept: kept.replace("/", "\0") for kept in _WITH_A_SLASH if kept in code}
    for kept, masked in whole.items():
        if not known >= set(kept.split("/")):
            code = re.sub(rf"\b{kept}\b", masked, code)
    parts = [part.strip().replace("\0", "/") for part in _OR.split(code)]
    if negated:
        parts = [again[1] or again[2] if (again := _negated(p)) else p for p in parts]
    codes = [OFF if part not in known and _is_wish_off(part) else part for part in parts if part]
    return tuple(dict.fromkeys(codes)) or (as_code(text),), bool(negated)


def _negated(code: str) -> re.Match[str] | None:
    """In "D or X" the X is a day off, and in "N X" it crosses the night out."""
    found = _NOT.fullmatch(code) if len(code) <= _LONGEST_WISH else None
    return None if found and found[2] and not _OR.split(f"{found[2]} ")[-1] else found


def _is_wish_off(code: str) -> bool:
    return is_off(code) or (DAYS_OFF.is_all_of(code) and not any(map(str.isdigit, code)))
