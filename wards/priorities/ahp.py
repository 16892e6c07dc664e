"""Saaty's analytic hierarchy process, as Jafari and Salmasi (2015) use it."""

import math
from collections.abc import Mapping, Sequence
from itertools import combinations
from statistics import fmean
from typing import NamedTuple, TypeAlias

import numpy as np

Ratios: TypeAlias = Mapping[tuple[str, str], float]
"""For each pair of criteria, in their order: how many times more the first one matters."""

MOST_INCONSISTENCY = 0.1
_RANDOM_INDEX = {3: 0.58, 4: 0.90, 5: 1.12, 6: 1.24, 7: 1.32, 8: 1.41, 9: 1.45}


class Judgement(NamedTuple):
    shares: dict[str, float]
    """They add up to 1."""
    consistency_ratio: float

    @property
    def consistent(self) -> bool:
        return self.consistency_ratio < MOST_INCONSISTENCY


def judge(criteria: Sequence[str], ratios: Ratios) -> Judgement:
    """The principal eigenvector of the comparisons. Two criteria cannot be inconsistent."""
    size = len(criteria)
    matrix = np.ones((size, size))
    for row, column in combinations(range(size), 2):
        matrix[row, column] = ratios[criteria[row], criteria[column]]
        matrix[column, row] = 1 / matrix[row, column]
    values, vectors = np.linalg.eig(matrix)
    principal = int(values.real.argmax())
    shares = vectors[:, principal].real / vectors[:, principal].real.sum()
    excess = max(0.0, float(values.real[principal]) - size)
    ratio = excess / (size - 1) / _RANDOM_INDEX[size] if size > 2 else 0.0
    return Judgement(dict(zip(criteria, shares.tolist(), strict=True)), ratio)


def mean_shares(judgements: Sequence[Judgement]) -> dict[str, float]:
    """Over the consistent ones; empty if there are none."""
    counted = [judgement.shares for judgement in judgements if judgement.consistent]
    return {key: fmean(shares[key] for shares in counted) for key in counted[0]} if counted else {}


def worst_triple(criteria: Sequence[str], ratios: Ratios) -> tuple[str, str, str]:
    """The three criteria whose comparisons contradict each other most."""

    def contradiction(triple: tuple[str, str, str]) -> float:
        first, second, third = triple
        return abs(math.log(ratios[first, second] * ratios[second, third] / ratios[first, third]))

    return max(combinations(criteria, 3), key=contradiction)


def fitting_ratio(triple: tuple[str, str, str], ratios: Ratios) -> tuple[tuple[str, str], float]:
    """One of the triple's pairs with the ratio that the other two imply: the mildest such."""
    first, second, third = triple
    implied = {
        (first, second): ratios[first, third] / ratios[second, third],
        (second, third): ratios[first, third] / ratios[first, second],
        (first, third): ratios[first, second] * ratios[second, third],
    }
    return min(implied.items(), key=lambda item: abs(math.log(item[1])))
