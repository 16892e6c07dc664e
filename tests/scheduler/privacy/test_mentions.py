import pytest
from hypothesis import given
from hypothesis import strategies as st

from scheduler.privacy.mentions import Mentions


@pytest.mark.parametrize(
    ("theirs", "others", "text", "left"),
    [
        (["Nurse 1"], [], "Nurse 1, Nurse 10, NURSE  1's", "X, Nurse 10, X's"),
        (["Qx"], ["Qx Wy", "Zv-Qx"], "Qx Wy, Zv-Qx and Qx", "Qx Wy, Zv-Qx and X"),
        (["Qx Wy"], ["Qx"], "Qx Wy and Qx", "X and Qx"),
        (["Qx"], ["qx"], "Qx", "X"),
        (["May"], [], "May is off on 7 May", "X is off on 7 May"),
        (["看護一"], ["看護一二"], "看護一さんと看護一二さん", "Xさんと看護一二さん"),
        (["(a+)\\1"], [], "aa (a+)\\1", "aa X"),
        (["", " "], [], "a b", "a b"),
    ],
)
def test_only_their_own_name_is_replaced(theirs, others, text, left):
    assert Mentions(theirs, others).replace(text, "X") == left


@given(st.text(min_size=1, max_size=12).filter(lambda name: name.replace("_", " ").split()))
def test_any_name_is_found_between_spaces(name):
    assert Mentions([name]).are_in(f"Added {name} today")
