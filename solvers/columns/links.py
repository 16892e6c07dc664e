"""Cover, pairs and spreads as the equations that tie the nurses' lines together.

No roster costs more here than it truly does. It costs less only under a rule that is maximised,
a soft `apart` with several others, or a spread of blocks, which has no equation at all.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import numpy as np

from solvers.columns.tables import TooLargeError
from solvers.compiled import Model
from solvers.compiled.arrays import Flags, Floats, Ints, Records, RowPool
from solvers.compiled.context import StoppedError
from solvers.compiled.limits import Limits, outside

TERM = np.dtype(
    [*((field, np.int32) for field in ("nurse", "day", "row", "values")), ("factor", np.float64)],
    align=True,
)
ENTRY = np.dtype([("slack", np.int32), ("row", np.int32), ("factor", np.float64)], align=True)
MOST_ROWS = 8000
MOST_TERMS = 1_000_000

_Part: TypeAlias = tuple[int, int, int, float]
"""A term without its row: nurse, day, values and factor."""


class Terms(NamedTuple):
    """A term adds `factor * values[its values, the nurse's duty on the day]` to its row."""

    first: Ints
    """Nurse `n` has the terms `first[n]` up to `first[n + 1]`."""
    terms: Records
    values: Ints


class Links(NamedTuple):
    """The terms and the slacks of a row add up to its target. A slack lies from 0 to its room."""

    terms: Terms
    targets: Floats
    strict: Flags
    """`[row]`: whether a hard rule keeps the slacks from making up for any roster."""
    slack_cost: Floats
    slack_room: Floats
    entries: Records
    """What the slacks add to the rows, in order of slack."""
    constant: float
    """Infinite if the hard limits of some row contradict each other."""

    def value_at(self, duals: Floats) -> float:
        """The share of the Lagrangian function that does not depend on the lines."""
        worth = duals[self.entries["row"]] * self.entries["factor"]
        gains = np.bincount(self.entries["slack"], worth, len(self.slack_cost))
        losses = np.minimum(0, self.slack_cost - gains)
        return float(self.constant + duals @ self.targets + losses @ self.slack_room)


def build_links(model: Model, should_stop: Callable[[], bool]) -> Links:
    """Raises `TooLargeError` or `StoppedError`."""
    builder = _Builder(model, should_stop)
    builder.add_covers()
    builder.add_pairs()
    for spread in range(len(model.spreads.most)):
        builder.add_spread(spread)
    return builder.finish()


class _Builder:
    def __init__(self, model: Model, should_stop: Callable[[], bool]) -> None:
        self._should_stop = should_stop
        self._model = model
        self._values = RowPool(model.cells.cost.shape[2])
        self._terms: list[tuple[int, int, int, int, float]] = []
        self._targets: list[float] = []
        self._strict: list[bool] = []
        self._slacks: list[tuple[float, float]] = []
        self._entries: list[tuple[int, int, float]] = []
        self._constant = 0.0

    def add_covers(self) -> None:
        covers = self._model.covers
        alike = defaultdict(list)
        for row, key in enumerate(zip(*covers[:3], strict=True)):
            alike[key].append(row)
        for (day, member_row, staff_row), rows in alike.items():
            members = covers.members[member_row].tolist()
            values = self._values.add(covers.staffs[staff_row])
            parts = [(nurse, day, values, times) for nurse, times in enumerate(members) if times]
            limits = Limits(*(side[rows] for side in covers.limits))
            self._add_count(parts, 0, _cover_costs(limits, sum(members)))

    def add_pairs(self) -> None:
        pairs = self._model.pairs
        for day, work_row, nurse, other_row, together, cost in zip(*pairs[:6], strict=True):
            values = self._values.add(pairs.works[work_row])
            others = np.flatnonzero(pairs.others[other_row]).tolist()
            lead, breach = (nurse, day, values, 1.0), cost or np.inf
            if together:
                parts = [lead, *((other, day, values, -1.0) for other in others)]
                self._add_count(parts, -len(others), [*[0.0] * len(parts), breach])
                continue
            for other in others:
                share = breach / len(others) if breach > 0 else breach
                self._add_count([lead, (other, day, values, 1.0)], 0, [0.0, 0.0, share])

    def add_spread(self, spread: int) -> None:
        """Each count lies from a common base up to the base plus `most` plus the amount."""
        spreads, counters = self._model.spreads, self._model.counters
        compared = spreads.counter[slice(*spreads.first[spread : spread + 2])]
        most, cost = int(spreads.most[spread]), int(spreads.cost[spread])
        blocks = np.diff(counters.first_block)[compared]
        # Rows count in duties, not minutes, so that one penalty suits all rows.
        step = max(1, int(counters.values[counters.value_row[compared]].max()))
        days = counters.days[counters.day_row[compared]].sum(axis=1)
        highest = float((counters.past[compared] + step * (days + blocks)).max())
        if cost < 0:
            self._constant += cost * max(0.0, highest - most)
        if cost < 0 or blocks.any():
            return
        lows, highs = [], []
        for counter in compared:
            parts, past = self._counted(counter, step), counters.past[counter]
            lows.append(self._add_row(parts, -past / step, strict=False))
            highs.append(self._add_row(parts, (most - past) / step, strict=not cost))
            self._add_slack(0.0, highest / step, lows[-1:], -1.0)
            self._add_slack(0.0, (highest + most) / step, highs[-1:], 1.0)
        self._add_slack(0.0, highest / step, lows + highs, -1.0)
        if cost:
            self._add_slack(cost * step, highest / step, highs, -1.0)

    def finish(self) -> Links:
        terms = np.array(self._terms, TERM)
        terms = terms[np.argsort(terms["nurse"], kind="stable")]
        first = np.searchsorted(terms["nurse"], np.arange(len(self._model.cells.cost) + 1))
        slack_cost, slack_room = np.array(self._slacks, np.float64).reshape(-1, 2).T
        return Links(
            terms=Terms(first, terms, self._values.matrix()),
            targets=np.array(self._targets, np.float64),
            strict=np.array(self._strict, np.bool_),
            slack_cost=slack_cost,
            slack_room=slack_room,
            entries=np.array(self._entries, ENTRY),
            constant=self._constant,
        )

    def _counted(self, counter: int, step: int) -> list[_Part]:
        counters = self._model.counters
        values = self._values.add(counters.values[counters.value_row[counter]])
        days = enumerate(counters.days[counters.day_row[counter]].tolist())
        return [(counters.nurse[counter], day, values, n / step) for day, n in days if n]

    def _add_count(self, parts: Sequence[_Part], lowest: int, costs: Sequence[float]) -> None:
        """A row whose sum costs `costs[sum - lowest]`, with a slack for each straight stretch."""
        corners = _lower_hull([(n, cost) for n, cost in enumerate(costs, lowest) if cost < np.inf])
        if not corners:
            self._constant = np.inf
            return
        row = self._add_row(parts, corners[0][0], strict=np.inf in costs)
        self._constant += corners[0][1]
        for (left, left_cost), (right, right_cost) in pairwise(corners):
            self._add_slack((right_cost - left_cost) / (right - left), right - left, [row], -1.0)

    def _add_row(self, parts: Sequence[_Part], target: float, *, strict: bool) -> int:
        row = len(self._targets)
        if row >= MOST_ROWS or len(self._terms) > MOST_TERMS:
            raise TooLargeError
        if self._should_stop():
            raise StoppedError
        self._terms += [(nurse, day, row, values, factor) for nurse, day, values, factor in parts]
        self._targets.append(target)
        self._strict.append(strict)
        return row

    def _add_slack(self, cost: float, room: float, rows: Sequence[int], factor: float) -> None:
        self._entries += [(len(self._slacks), row, factor) for row in rows]
        self._slacks.append((cost, room))


def _cover_costs(limits: Limits, members: int) -> list[float]:
    counts = np.repeat(np.arange(members + 1)[:, None], len(limits.over), axis=1)
    cost = outside(counts, limits.soft_min, None) @ limits.under
    cost += outside(counts, None, limits.soft_max) @ limits.over
    illegal = outside(counts, limits.hard_min, limits.hard_max).any(axis=1)
    costs: list[float] = np.where(illegal, np.inf, cost).tolist()
    return costs


def _lower_hull(points: Sequence[tuple[int, float]]) -> list[tuple[int, float]]:
    """The corners of the highest convex function that lies on or below the points."""
    corners: list[tuple[int, float]] = []
    for x, y in points:
        while len(corners) > 1:
            (x0, y0), (x1, y1) = corners[-2:]
            if (y1 - y0) * (x - x0) < (y - y0) * (x1 - x0):
                break
            corners.pop()
        corners.append((x, y))
    return corners
