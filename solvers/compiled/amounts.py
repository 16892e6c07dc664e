"""The cost and the hard amount of a line or a roster, from scratch and without numba."""

from typing import NamedTuple

import numpy as np

from solvers.compiled.arrays import Ints, ints
from solvers.compiled.automata import Automata
from solvers.compiled.counters import Counters
from solvers.compiled.coupling import Covers, Pairs
from solvers.compiled.limits import Limits, outside
from solvers.compiled.model import Model


class Amounts(NamedTuple):
    cost: int
    hard: int


def line_amounts(model: Model, nurse: int, line: Ints) -> Amounts:
    """Of the rules about this nurse alone. A duty that is not allowed counts 1 as hard."""
    cells = (nurse, np.arange(len(line)), line)
    own = slice(*model.counters.first[nurse : nurse + 2])
    limits = Limits(*(side[own] for side in model.counters.limits))
    return _sum(
        Amounts(int(model.cells.cost[cells].sum()), int((~model.cells.allowed[cells]).sum())),
        _sequence_amounts(model.automata, nurse, line),
        _limit_amounts(limits, line_counts(model.counters, nurse, line)),
    )


def roster_amounts(model: Model, lines: Ints) -> Amounts:
    return _sum(
        *(line_amounts(model, nurse, line) for nurse, line in enumerate(lines)),
        _limit_amounts(model.covers.limits, cover_counts(model.covers, lines)),
        _priced(_pair_amounts(model.pairs, lines), model.pairs.cost),
        _priced(_spread_amounts(model, lines), model.spreads.cost),
    )


def line_counts(counters: Counters, nurse: int, line: Ints) -> Ints:
    """The count of each of the nurse's counters."""

    def count(counter: int) -> int:
        values = counters.values[counters.value_row[counter], line]
        blocks = counters.block_row[slice(*counters.first_block[counter : counter + 2])]
        plain = counters.days[counters.day_row[counter]] @ values
        return int(counters.past[counter] + plain + (counters.days[blocks] @ values > 0).sum())

    return ints(map(count, range(*counters.first[nurse : nurse + 2])))


def cover_counts(covers: Covers, lines: Ints) -> Ints:
    staffing = covers.staffs[covers.staff_row[:, None], lines.T[covers.day]]
    counts: Ints = (covers.members[covers.member_row] * staffing).sum(axis=1)
    return counts


def _sequence_amounts(automata: Automata, nurse: int, line: Ints) -> Amounts:
    cost = hard = 0
    for track in range(*automata.first[nurse : nurse + 2]):
        state = automata.start[track]
        rows = automata.first_row[automata.automaton[track]]
        for row, shape in zip(rows, automata.shape[line], strict=True):
            cost += automata.cost[row + state, shape]
            hard += automata.hard[row + state, shape]
            state = automata.target[row + state, shape]
    return Amounts(int(cost), int(hard))


def _limit_amounts(limits: Limits, counts: Ints) -> Amounts:
    cost = limits.under @ outside(counts, limits.soft_min, None)
    cost += limits.over @ outside(counts, None, limits.soft_max)
    return Amounts(int(cost), int(outside(counts, limits.hard_min, limits.hard_max).sum()))


def _pair_amounts(pairs: Pairs, lines: Ints) -> Ints:
    working = pairs.works[pairs.work_row[:, None], lines.T[pairs.day]]
    accompanied = (working * pairs.others[pairs.other_row]).any(axis=1)
    amounts: Ints = working[np.arange(len(working)), pairs.nurse] * (accompanied != pairs.together)
    return amounts


def _spread_amounts(model: Model, lines: Ints) -> Ints:
    spreads = model.spreads
    counts = ints(c for n, line in enumerate(lines) for c in line_counts(model.counters, n, line))
    groups = np.split(counts[spreads.counter], spreads.first[1:])[:-1]
    return outside(ints(int(np.ptp(group)) for group in groups), None, spreads.most)


def _priced(amounts: Ints, costs: Ints) -> Amounts:
    return Amounts(int(amounts @ costs), int(amounts[costs == 0].sum()))


def _sum(*parts: Amounts) -> Amounts:
    return Amounts(sum(part.cost for part in parts), sum(part.hard for part in parts))
