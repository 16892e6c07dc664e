"""Where points that are not yet on the front can still lie.

A box is given by its corner, and holds every point that is nowhere above it. The gaps are the
local upper bounds of Klamroth, Lacour and Vanderpooten. They reach to each objective's highest
possible value, so they find what lies beyond the nadir of the payoff table too.
"""

from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

Corners = NDArray[np.int64]

MOST_GAPS = 2000
"""Their number grows exponentially with the objectives."""


class Gaps:
    def __init__(self, lowest: Sequence[int], highest: Sequence[int]) -> None:
        self.ideal = list(lowest)
        """No roster has less of an objective."""
        self.all_kept = True
        self._highest = np.array(highest, np.int64)
        self._open: Corners = self._highest[None]
        self._empty: Corners = self._open[:0]
        self._known: set[tuple[int, ...]] = set()

    def rule_out(self, corner: Sequence[int]) -> None:
        """Record a proof that the box holds no roster."""
        bound = np.flatnonzero(np.array(corner) < self._highest)
        if len(bound) == 1:
            self.ideal[bound[0]] = max(self.ideal[bound[0]], corner[bound[0]] + 1)
        self._empty = np.vstack([self._empty, corner])
        self._open = self._open[~(self._open <= corner).all(axis=1)]

    def is_empty(self, corner: Sequence[int]) -> bool:
        too_low = any(most < least for most, least in zip(corner, self.ideal, strict=True))
        return too_low or bool((self._empty >= corner).all(axis=1).any())

    def around(self, front: Iterable[tuple[int, ...]]) -> list[tuple[int, ...]]:
        """The boxes that may hold a roster which none of the front equals or beats."""
        for point in front:
            if point not in self._known:
                self._known.add(point)
                self._split_at(point)
        return [tuple(corner) for corner in self._open.tolist()]

    def _split_at(self, point: tuple[int, ...]) -> None:
        holding = (self._open >= point).all(axis=1)
        kept = [self._open[~holding]]
        for objective, value in enumerate(point):
            parts = self._open[holding]
            parts[:, objective] = value - 1
            alike = kept[0][kept[0][:, objective] == value - 1]
            parts = np.unique(parts, axis=0)
            rivals = np.vstack([parts, alike])
            needed = [
                (rivals >= part).all(axis=1).sum() == 1 and not self.is_empty(part.tolist())
                for part in parts
            ]
            kept.append(parts[np.array(needed, bool)])
        self._open = np.vstack(kept)
        if len(self._open) > MOST_GAPS:
            volumes = np.log1p(np.maximum(self._open - self.ideal, 0)).sum(axis=1)
            self._open, self.all_kept = self._open[np.argsort(-volumes)[:MOST_GAPS]], False
