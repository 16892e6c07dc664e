"""One rule of a nurse as a table of transitions for each day, in one form for all rules."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from solvers.compiled.arrays import UNLIMITED, Floats, Ints
from solvers.compiled.automata import Automata
from solvers.compiled.counters import Counters
from solvers.compiled.limits import Limits, outside

FORBIDDEN = -1
MOST_OPEN_BLOCKS = 16
"""A counter's state holds one bit for each block that has begun and not yet ended."""


class TableLayer(NamedTuple):
    """One day's transitions as `[state, symbol]`. An infinite cost breaks a hard rule."""

    target: Ints
    cost: Floats


class LinearCounter(NamedTuple):
    """A counter approximated as a sum of `day_weight[day] * worth[symbol]` with a cost."""

    day_weight: Floats
    worth: Floats
    corners: Floats
    """Rising sums, each with its cost, between which the cost is linear."""
    rates: tuple[float, float]
    """The lowest and the highest slope of that cost, infinite at a hard limit."""


class RuleTable(NamedTuple):
    """A cost is charged as soon as it is unavoidable, and the least total is in `floor`.

    So no transition has a negative cost, and leaving a table out only lowers a line's cost.
    """

    first_day: int
    layers: list[TableLayer]
    symbol: Ints
    """`[duty]`"""
    floor: Floats
    """`[state]` on the first day: the least that any line costs."""
    linear: LinearCounter | None = None
    has_blocks: bool = False


class TooLargeError(Exception):
    """The tables would take more memory than pricing is worth."""


def sequence_table(automata: Automata, automaton: int, spend: Callable[[int], None]) -> RuleTable:
    layers = []
    for first, states in zip(
        automata.first_row[automaton], automata.states[automaton], strict=True
    ):
        rows = slice(first, first + states)
        spend(automata.cost[rows].size)
        cost = np.where(automata.hard[rows] > 0, np.inf, automata.cost[rows])
        layers.append(TableLayer(automata.target[rows], cost))
    rest: Floats = np.zeros(1)
    for day in reversed(range(len(layers))):
        layers[day], rest = _charge_early(layers[day], rest)
    return RuleTable(0, layers, automata.shape, rest)


def counter_table(counters: Counters, counter: int, spend: Callable[[int], None]) -> RuleTable:
    values, symbol = np.unique(counters.values[counters.value_row[counter]], return_inverse=True)
    limits = Limits(*(side[counter] for side in counters.limits))
    times = counters.days[counters.day_row[counter]]
    blocks = counters.days[counters.block_row[slice(*counters.first_block[counter : counter + 2])]]
    used = np.flatnonzero(times + blocks.sum(axis=0)).tolist() or [0]
    span = slice(used[0], used[-1] + 1)
    states = counters.past[counter : counter + 1] << MOST_OPEN_BLOCKS
    layers = []
    for weight, day in zip(times[span], _block_days(blocks[:, span]), strict=True):
        spend(len(states) * len(values))
        layer, states = _count_day(states, values, weight, day, limits)
        layers.append(layer)
    rest = _final_cost(states >> MOST_OPEN_BLOCKS, limits)
    numbers = np.zeros(len(states), np.int64)
    for index in reversed(range(len(layers))):
        layer, rest = _charge_early(layers[index], rest)
        layers[index], numbers = _merge_states(layer, numbers)
    linear = _linearise(values, times, blocks, counters.past[counter], limits)
    return RuleTable(used[0], layers, symbol, rest, linear, has_blocks=len(blocks) > 0)


def _linearise(values: Ints, times: Ints, blocks: Ints, past: int, limits: Limits) -> LinearCounter:
    peak = max(1, int(values.max()))
    lowest = max(past, int(limits.hard_min))
    highest = min(past + peak * (times.sum() + len(blocks)), int(limits.hard_max))
    counts = np.sort(np.clip([lowest, limits.soft_min, limits.soft_max, highest], lowest, highest))
    costs = _final_cost(counts, limits)
    costs = costs - costs.min() if lowest <= highest else np.zeros(len(counts))
    under = np.inf if limits.hard_min > -UNLIMITED else max(0.0, float(limits.under * peak))
    over = np.inf if limits.hard_max < UNLIMITED else max(0.0, float(limits.over * peak))
    return LinearCounter(
        day_weight=times + (blocks / blocks.sum(axis=1, keepdims=True)).sum(axis=0),
        worth=values / peak,
        corners=np.column_stack([(counts - past) / peak, costs]),
        rates=(-under, over),
    )


class _BlockDay(NamedTuple):
    """The bits of the blocks that hold the day, and of those that go on after it."""

    holding: int
    lasting: int


def _block_days(blocks: Ints) -> Iterator[_BlockDay]:
    last_days = [np.flatnonzero(block)[-1] for block in blocks]
    free = [1 << position for position in range(MOST_OPEN_BLOCKS)]
    bits: dict[int, int] = {}
    for day, column in enumerate(blocks.T):
        holding = np.flatnonzero(column).tolist()
        begun = [block for block in holding if block not in bits]
        if len(begun) > len(free):
            raise TooLargeError
        bits |= {block: free.pop() for block in begun}
        mask = sum(bits[block] for block in holding)
        free += [bits.pop(block) for block in holding if last_days[block] == day]
        yield _BlockDay(mask, sum(bits.values()))


def _count_day(
    states: Ints, values: Ints, weight: int, blocks: _BlockDay, limits: Limits
) -> tuple[TableLayer, Ints]:
    marks = np.where(values > 0, blocks.holding, 0)
    counts = (states >> MOST_OPEN_BLOCKS)[:, None] + weight * values
    counts += np.bitwise_count(marks & ~states[:, None])
    # Beyond the highest limit all counts have the same future, once their excess is paid.
    top = max(int(side) for side in (0, *limits[:4]) if side < UNLIMITED)
    cost = np.where(counts > limits.hard_max, np.inf, limits.over * np.maximum(0.0, counts - top))
    reached = np.minimum(counts, top) << MOST_OPEN_BLOCKS
    reached |= (states[:, None] | marks) & blocks.lasting
    following, target = np.unique(reached, return_inverse=True)
    return TableLayer(target.reshape(cost.shape), cost), following


def _final_cost(counts: Ints, limits: Limits) -> Floats:
    cost = limits.under * outside(counts, limits.soft_min, None).astype(np.float64)
    cost += limits.over * outside(counts, None, limits.soft_max).astype(np.float64)
    return np.where(counts < limits.hard_min, np.inf, cost)


def _charge_early(layer: TableLayer, rest: Floats) -> tuple[TableLayer, Floats]:
    """Given the least cost from each following state on, the same for this layer's states."""
    total = layer.cost + rest[layer.target]
    least = total.min(axis=1)
    possible = total < np.inf
    extra = np.subtract(total, least[:, None], out=np.zeros_like(total), where=possible)
    return TableLayer(np.where(possible, layer.target, FORBIDDEN), extra), least


def _merge_states(layer: TableLayer, following: Ints) -> tuple[TableLayer, Ints]:
    """Give states with the same future one number, as was done for the following day."""
    target = np.where(layer.target == FORBIDDEN, FORBIDDEN, following[layer.target])
    rows = np.hstack([target, layer.cost])
    whole_rows = rows.view(f"V{rows.shape[1] * rows.itemsize}").ravel()
    _, kept, numbers = np.unique(whole_rows, return_index=True, return_inverse=True)
    return TableLayer(target[kept], layer.cost[kept]), numbers
