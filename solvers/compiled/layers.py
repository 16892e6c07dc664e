"""Unroll a machine over the horizon into the smallest table of transitions for each day."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from solvers.compiled.arrays import Ints, RowPool, ints
from solvers.compiled.machine import Machine, State
from solvers.roster import Duty

MOST_STATES = 1000
"""Of one day, before equivalent states are merged."""
MOST_ROWS = 20_000
"""Of all the days that differ."""


class TooManyStatesError(Exception):
    """One automaton for these rules would be too large, so they must be split."""


@dataclass(frozen=True, eq=False)
class Layer:
    """One day's transitions, as `[state, shape]`. Days that are alike share one object."""

    target: Ints
    cost: Ints
    hard: Ints


def unroll(
    machine: Machine,
    origins: Sequence[State],
    shapes: Sequence[Duty],
    days: int,
    check_size: Callable[[int, int], None],
) -> tuple[list[Layer], list[int]]:
    """The layer of each day, and the state on day 0 of each origin.

    `check_size` is given the states of each new layer and of all layers so far, and may raise.
    """
    states = tuple(sorted(set(origins)))
    layers, numbers = _minimise(_explore(machine, states, shapes, days, check_size))
    return layers, [numbers[states.index(origin)] for origin in origins]


def _explore(
    machine: Machine,
    states: tuple[State, ...],
    shapes: Sequence[Duty],
    days: int,
    check_size: Callable[[int, int], None],
) -> list[Layer]:
    symbol_of = [machine.symbol(shape) for shape in shapes]
    symbols = list(dict.fromkeys(symbol_of))
    columns = [symbols.index(symbol) for symbol in symbol_of]
    rows = 0

    @cache
    def steps_from(state: State, openings: int) -> list[tuple[State, int, int]]:
        return [machine.step(state, openings, symbol) for symbol in symbols]

    @cache
    def expand(sources: tuple[State, ...], openings: int) -> tuple[Layer, tuple[State, ...]]:
        nonlocal rows
        rows += len(sources)
        check_size(len(sources), rows)
        steps = [step for state in sources for step in steps_from(state, openings)]
        targets = tuple(sorted({step[0] for step in steps}))
        numbers = {state: number for number, state in enumerate(targets)}
        table = np.array([(numbers[state], cost, hard) for state, cost, hard in steps], np.int64)
        return Layer(*table.T.reshape(3, len(sources), len(symbols))[:, :, columns]), targets

    layers = []
    for day in range(days):
        layer, states = expand(states, machine.openings(day))
        layers.append(layer)
    return layers


def _minimise(layers: Sequence[Layer]) -> tuple[list[Layer], tuple[int, ...]]:
    """Merge the states that have the same future, working back from the last day."""

    @cache
    def merge(layer: Layer, following: tuple[int, ...]) -> tuple[Layer, tuple[int, ...]]:
        rows = np.hstack([ints(following)[layer.target], layer.cost, layer.hard])
        distinct = RowPool(rows.shape[1])
        numbers = tuple(distinct.add(row) for row in rows)
        return Layer(*np.hsplit(distinct.matrix(), 3)), numbers

    numbers = (0,) * (int(layers[-1].target.max()) + 1)
    merged = []
    for layer in reversed(layers):
        smaller, numbers = merge(layer, numbers)
        merged.append(smaller)
    return merged[::-1], numbers
