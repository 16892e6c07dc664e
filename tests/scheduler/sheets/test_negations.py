"""“Not this shift”, as wards write it."""

import pytest

from scheduler.sheets.codes import wished_codes
from tests.scheduler.sheets.making import dates, read

NOT_N = """N제외|N 제외|n 빼고|N은 제외|N만 빼고|N 말고|N불가|N 금지|N 안됨|N(제외)
|N不可|N以外|Nなし|N除外
|NはNG|N NG|N×|N X|N(x)|N no|N - no|N not|N nicht|N nein|N hariç|N нет|not N|no N|kein N|ohne N
|sans N|bez N|кроме N|不上N|不要N|!N|-N
|N 제외 요청|N 불가합니다|N 싫어요|Nは避けたい|N không|không N|tidak N|όχι N|לא N|N istemiyorum"""


@pytest.mark.parametrize("text", NOT_N.replace("\n", "").split("|"))
def test_not_this_shift_is_read_before_or_after_the_code(text):
    reading = read(f"Name|{dates()}\nAda Alder|{text}|D\nBen Birch||OFF|{text}", "requests")
    assert [(entry.codes, entry.avoid) for entry in reading.entries] == [
        (("N",), True),
        (("D",), False),
        (("OFF",), False),
        (("N",), True),
    ]


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("D,E 제외", (("D", "E"), True)),
        ("D제외/E제외", (("D", "E"), True)),
        ("나이트 제외", (("나이트",), True)),
        ("D/X", (("D", "OFF"), False)),
        ("D / X", (("D", "OFF"), False)),
        ("D or X", (("D", "OFF"), False)),
        ("D/×", (("D", "OFF"), False)),
        ("×", (("OFF",), False)),
        ("LONG", (("LONG",), False)),
        ("ENG", (("ENG",), False)),
    ],
)
def test_what_only_looks_like_it_is_not(text, meant):
    assert wished_codes(text, frozenset()) == meant
