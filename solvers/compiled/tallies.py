"""Counters, cover rows, pairs and spreads in one form, for evaluating changes quickly.

A *tally* is a count with limits. Each duty of each cell *touches* a short list of tallies,
adding an amount to them. A tally with a `parent` adds its `sign` to the parent while its own
count is above 0, which expresses both a block with a matching day and "one of the others".
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from solvers.compiled.arrays import UNLIMITED, Ints, Records, ints, stack
from solvers.compiled.limits import Limits
from solvers.compiled.model import Model

NONE = -1

TALLY = np.dtype(
    [
        ("count", np.int64),
        ("before", np.int64),  # the count before the change on trial, or UNLIMITED
        ("parent", np.int32),
        ("sign", np.int32),
        ("spread", np.int32),
        ("nurse", np.int32),  # NONE for a tally of the ward
        ("day", np.int32),  # NONE for a tally of a nurse
        *((side, np.int64) for side in Limits._fields),
        ("weight", np.float64),  # the penalty for one unit of hard amount
        ("ceiling", np.float64),  # the most energy for one unit of soft amount
        ("step", np.int64),  # the least that one duty adds to the count
    ],
    align=True,
)
TOUCH = np.dtype([("tally", np.uint32), ("amount", np.int32)], align=True)


class Tallies(NamedTuple):
    """The cover rows come first among the tallies, in the model's order."""

    rows: Records
    first_own: Ints
    """Nurse `n` owns the rows `first_own[n]` up to `first_own[n + 1]`."""
    first_compared: Ints
    """Spread `s` compares the rows `first_compared[s]` up to `first_compared[s + 1]`."""
    lists: Ints
    """`[nurse, day, side]`. With `at = lists[...] + duty`, the duty's touches on the nurse's
    own side (0) or the ward's (1) are `touches[first_touch[at]:first_touch[at + 1]]`."""
    first_touch: Ints
    touches: Records


class _Sources(NamedTuple):
    """Some tallies, each with its amount `[tally, duty]`."""

    tallies: Ints
    amounts: Ints


def build_tallies(model: Model, should_stop: Callable[[], bool]) -> Tallies | None:
    builder = _Builder(model)
    ward_sides: dict[bytes, Ints] = {}
    lists = np.zeros((*model.cells.cost.shape[:2], 2), np.int64)
    first_own = []
    for nurse in range(len(lists)):
        if should_stop():
            return None
        first_own.append(builder.size)
        lists[nurse, :, 0] = builder.own_side(nurse)
        role = builder.role(nurse)
        if role not in ward_sides:
            ward_sides[role] = builder.ward_side(nurse)
        lists[nurse, :, 1] = ward_sides[role]
    return Tallies(
        rows=np.concatenate(builder.rows, dtype=TALLY),
        first_own=ints([*first_own, builder.size]),
        first_compared=builder.compared + model.spreads.first,
        lists=lists,
        first_touch=np.cumsum(np.concatenate([[0], *builder.lengths]), dtype=np.int64),
        touches=np.concatenate([np.zeros(0, TOUCH), *builder.touches], dtype=TOUCH),
    )


def _blank(size: int) -> Records:
    rows = np.zeros(size, TALLY)
    rows["before"] = rows["hard_max"] = rows["soft_max"] = UNLIMITED
    rows["hard_min"] = rows["soft_min"] = -UNLIMITED
    rows["parent"] = rows["spread"] = rows["nurse"] = rows["day"] = NONE
    rows["step"], rows["ceiling"] = 1, np.inf
    return rows


def _limited(limits: Limits) -> Records:
    rows = _blank(len(limits.over))
    for side, values in zip(Limits._fields, limits, strict=True):
        rows[side] = values
    return rows


class _Builder:
    def __init__(self, model: Model) -> None:
        self._model = model
        self.rows: list[Records] = []
        self.size = 0
        self.lengths: list[Ints] = []
        self.touches: list[Records] = []
        self._counters = _limited(model.counters.limits)
        values = model.counters.values
        steps = np.where(values > 0, values, values.max(initial=1)).min(axis=1)
        self._counters["step"] = steps[model.counters.value_row]
        self._counters["count"] = model.counters.past
        self._counters["nurse"] = model.counters.nurse
        covers = _limited(model.covers.limits)
        covers["day"] = model.covers.day
        self._add(covers)
        self._pairs, self._others = self._add_pairs()
        self.compared = self._add_compared()

    def _add(self, rows: Records) -> int:
        self.rows.append(rows)
        self.size += len(rows)
        return self.size - len(rows)

    def _add_pairs(self) -> tuple[int, int]:
        """Apart: the nurse plus the others is at most 1. Together: less them, at most 0."""
        pairs = self._model.pairs
        rows, others = _blank(len(pairs.day)), _blank(len(pairs.day))
        rows["day"] = pairs.day
        most = np.where(pairs.together, 0, 1)
        rows["hard_max"] = np.where(pairs.cost == 0, most, UNLIMITED)
        rows["soft_max"], rows["over"] = most, pairs.cost
        others["parent"] = self.size + np.arange(len(rows))
        others["sign"] = np.where(pairs.together, -1, 1)
        return self._add(rows), self._add(others)

    def _add_compared(self) -> int:
        spreads = self._model.spreads
        rows = _blank(len(spreads.counter))
        for field in ("count", "step", "nurse"):
            rows[field] = self._counters[field][spreads.counter]
        rows["spread"] = np.repeat(np.arange(len(spreads.most)), np.diff(spreads.first))
        return self._add(rows)

    def own_side(self, nurse: int) -> Ints:
        """Add the nurse's tallies, and return the list of each day."""
        counters, spreads = self._model.counters, self._model.spreads
        own = np.arange(*counters.first[nurse : nurse + 2])
        compared = np.flatnonzero(counters.nurse[spreads.counter] == nurse)
        tallies = [*(self._add(self._counters[own]) + own - counters.first[nurse])]
        tallies += [*(self.compared + compared)]
        parts: list[tuple[int, int, int]] = []
        for tally, counter in zip(tallies, [*own, *spreads.counter[compared]], strict=True):
            parts.append((tally, counters.day_row[counter], counters.value_row[counter]))
            day_rows = counters.block_row[slice(*counters.first_block[counter : counter + 2])]
            blocks = _blank(len(day_rows))
            blocks["parent"], blocks["sign"], blocks["nurse"] = tally, 1, nurse
            for block, day_row in enumerate(day_rows, self._add(blocks)):
                parts.append((block, day_row, counters.value_row[counter]))
        numbers, day_row, value_row = stack([ints(part) for part in parts], 3).T
        values = counters.values[value_row]
        lists: dict[bytes, int] = {}
        days = counters.days[day_row].T.copy()
        for times in days:
            if times.tobytes() not in lists:
                used = times > 0
                sources = _Sources(numbers[used], times[used, None] * values[used])
                lists[times.tobytes()] = self._add_list(sources)
        return ints(lists[times.tobytes()] for times in days)

    def role(self, nurse: int) -> bytes:
        """Equal for nurses who count alike in all cover rows and pairs."""
        covers, pairs = self._model.covers, self._model.pairs
        parts = (covers.members[:, nurse], pairs.others[:, nurse], pairs.nurse == nurse)
        return b"".join(part.tobytes() for part in parts)

    def ward_side(self, nurse: int) -> Ints:
        covers, pairs = self._model.covers, self._model.pairs
        leads = np.flatnonzero(pairs.nurse == nurse)
        follows = np.flatnonzero(pairs.others[pairs.other_row, nurse])
        paired = np.concatenate([leads, follows])
        staffing = covers.members[covers.member_row, nurse, None] * covers.staffs[covers.staff_row]
        amounts = np.vstack([staffing, pairs.works[pairs.work_row[paired]]])
        days = np.concatenate([covers.day, pairs.day[paired]])
        tallies = np.concatenate(
            [np.arange(len(covers.day)), self._pairs + leads, self._others + follows]
        )
        return ints(
            self._add_list(_Sources(tallies[days == day], amounts[days == day]))
            for day in range(self._model.cells.cost.shape[1])
        )

    def _add_list(self, sources: _Sources) -> int:
        duties, rows = np.nonzero(sources.amounts.T)
        touches = np.zeros(len(rows), TOUCH)
        touches["tally"], touches["amount"] = sources.tallies[rows], sources.amounts[rows, duties]
        self.touches.append(touches)
        self.lengths.append(np.count_nonzero(sources.amounts, axis=0))
        return (len(self.lengths) - 1) * len(self.lengths[-1])
