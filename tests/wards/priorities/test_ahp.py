from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from wards.priorities.ahp import judge, mean_shares, worst_triple

CIRCLE = {("a", "b"): 3, ("b", "c"): 3, ("a", "c"): 1 / 3}


def test_shifts_twice_as_important_give_the_milad_papers_alpha():
    judgement = judge(["weekend", "shift"], {("weekend", "shift"): 1 / 2})

    assert (round(judgement.shares["weekend"], 3), judgement.consistent) == (0.333, True)


@given(st.lists(st.integers(1, 9), min_size=2, max_size=5))
def test_comparisons_that_follow_from_weights_give_them_back(weights):
    named = dict(zip("abcde", weights, strict=False))
    ratios = {(one, other): named[one] / named[other] for one, other in combinations(named, 2)}

    shares, ratio = judge(list(named), ratios)

    assert list(shares.values()) == pytest.approx([weight / sum(weights) for weight in weights])
    assert ratio == pytest.approx(0, abs=1e-9)


def test_a_circle_is_inconsistent_and_left_out_of_the_mean():
    circle = judge("abc", CIRCLE)
    fair = judge("abc", dict.fromkeys(CIRCLE, 1))
    keen = judge("abc", {("a", "b"): 4, ("a", "c"): 4, ("b", "c"): 1})

    # Each row adds up to 13/3, which is thus the eigenvalue.
    assert circle.consistency_ratio == pytest.approx((13 / 3 - 3) / 2 / 0.58)
    assert mean_shares([circle, fair, keen]) == pytest.approx({"a": 0.5, "b": 0.25, "c": 0.25})
    assert mean_shares([circle]) == {}


def test_the_worst_triple_is_the_circle():
    ratios = {**dict.fromkeys(combinations("xabc", 2), 1), **CIRCLE}

    assert worst_triple("xabc", ratios) == ("a", "b", "c")
