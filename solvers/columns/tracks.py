"""The tables of all nurses' own rules, packed into arrays for the pricing kernels."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from solvers.columns.tables import RuleTable, TooLargeError, counter_table, sequence_table
from solvers.compiled import UNLIMITED, Model
from solvers.compiled.arrays import Floats, Ints, Records, ints, stack, starts
from solvers.compiled.context import StoppedError
from solvers.compiled.counters import Counters

MOVE = np.dtype([("cost", np.float64), ("target", np.int32)], align=True)
MOST_MOVES = 12_000_000
BLOCK_BREADTH = 8
"""A multiplier stands in poorly for a count of blocks, so a beam cannot rank labels before it."""
FEW_STATES = 2
"""A table with no more states a day than this hardly enlarges the graph that it refines."""


class Tracks(NamedTuple):
    """A *track* is one table reading one nurse's line. On each day it takes the move

        moves[first_move[table, day] + state * width[table] + symbol[table, kind[duty]]]

    Duties of one *kind* are alike to every table, so pricing needs only the cheapest of them.
    """

    first: Ints
    """Nurse `n` has the tracks `first[n]` up to `first[n + 1]`, in the order to try them."""
    table: Ints
    start: Ints
    floor: Floats
    """`[nurse]`: what the tracks cost at the least. Infinite if they admit no line."""
    kind: Ints
    symbol: Ints
    width: Ints
    states: Ints
    """`[table]`: the most states on any day."""
    breadth: Ints
    """`[table]`: by how much the beam is widened for it."""
    first_move: Ints
    moves: Records
    day_states: Ints
    """`[table, day]`, 0 outside the table's span."""
    first_counter: Ints
    """`[nurse]`: the tracks before this one are about sequences."""
    day_weight: Floats
    """This and the rest hold each table's `LinearCounter`, or 0 where it has no multiplier."""
    worth: Floats
    corners: Floats
    rates: Floats


def build_tracks(model: Model, should_stop: Callable[[], bool]) -> Tracks:
    """Raises `TooLargeError` or `StoppedError`."""
    cache = _TableCache(model, should_stop)
    nurses, days, _ = model.cells.cost.shape
    own = [cache.tracks_of(nurse) for nurse in range(nurses)]
    tables = cache.tables
    signatures = np.column_stack([model.automata.shape, *(table.symbol for table in tables)])
    _, examples, kind = np.unique(signatures, axis=0, return_index=True, return_inverse=True)
    first_move, moves = _pack(tables, days, len(kind))
    return Tracks(
        first=starts(map(len, own)),
        table=ints(table for tracks in own for table, _ in tracks),
        start=ints(start for tracks in own for _, start in tracks),
        floor=np.array([sum(tables[t].floor[s] for t, s in tracks) for tracks in own], np.float64),
        kind=ints(kind.ravel()),
        symbol=stack([table.symbol[examples] for table in tables], len(examples)),
        width=ints(table.layers[0].cost.shape[1] for table in tables),
        states=ints(map(_most_states, tables)),
        breadth=ints(BLOCK_BREADTH if table.has_blocks else 1 for table in tables),
        first_move=first_move,
        moves=moves,
        day_states=stack([_day_states(table, days) for table in tables], days),
        first_counter=starts(map(len, own))[:-1] + np.diff(model.automata.first),
        **_pack_linear_counters(tables, days, len(examples)),
    )


class _TableCache:
    """Builds each distinct table once."""

    def __init__(self, model: Model, should_stop: Callable[[], bool]) -> None:
        self.tables: list[RuleTable] = []
        self._model = model
        self._should_stop = should_stop
        self._numbers: dict[tuple[int, ...], int] = {}
        self._moves = 0

    def tracks_of(self, nurse: int) -> list[tuple[int, int]]:
        """Each with its table and its start."""
        automata, counters = self._model.automata, self._model.counters
        sequences = [
            (self._sequence(automata.automaton[track]), automata.start[track])
            for track in range(*automata.first[nurse : nurse + 2])
        ]
        own = range(*counters.first[nurse : nurse + 2])
        counted: list[int] = []
        for counter in own:
            if _is_limited(counters, counter):
                counted.append(self._counter(counter, counted))
        return [*sequences, *((table, 0) for table in sorted(counted, key=self._rank))]

    def _rank(self, number: int) -> tuple[bool, bool, int, int]:
        """Cheap tables first, then those that tighten the bounds on the cost most."""
        table = self.tables[number]
        states = _most_states(table)
        return states > FEW_STATES, not table.has_blocks, -len(table.layers), -states

    def _sequence(self, automaton: int) -> int:
        return self._cached(
            (automaton,), lambda: sequence_table(self._model.automata, automaton, self._spend)
        )

    def _counter(self, counter: int, taken: list[int]) -> int:
        """A nurse's tracks never share a table, since each writes its multiplier into it."""
        counters = self._model.counters
        parts = (counters.past, counters.value_row, counters.day_row, *counters.limits)
        blocks = counters.block_row[slice(*counters.first_block[counter : counter + 2])]
        key = (*(part[counter] for part in parts), *blocks)
        while self._numbers.get(key) in taken:
            key = (*key, -1)
        return self._cached(key, lambda: counter_table(counters, counter, self._spend))

    def _cached(self, key: tuple[int, ...], build: Callable[[], RuleTable]) -> int:
        if key not in self._numbers:
            self._numbers[key] = len(self.tables)
            self.tables.append(build())
        return self._numbers[key]

    def _spend(self, moves: int) -> None:
        self._moves += moves
        if self._moves > MOST_MOVES:
            raise TooLargeError
        if self._should_stop():
            raise StoppedError


def _is_limited(counters: Counters, counter: int) -> bool:
    return any(abs(side[counter]) < UNLIMITED for side in counters.limits[:4])


def _most_states(table: RuleTable) -> int:
    return max(len(layer.cost) for layer in table.layers)


def _day_states(table: RuleTable, days: int) -> Ints:
    states = ints(len(layer.cost) for layer in table.layers)
    return np.pad(states, (table.first_day, days - table.first_day - len(states)))


def _pack_linear_counters(tables: list[RuleTable], days: int, kinds: int) -> dict[str, Floats]:
    shapes = {"day_weight": (days,), "worth": (kinds,), "corners": (4, 2), "rates": (2,)}
    packed = {field: np.zeros((len(tables), *shape)) for field, shape in shapes.items()}
    for number, table in enumerate(tables):
        if table.linear and _most_states(table) > FEW_STATES:
            for field, part in table.linear._asdict().items():
                packed[field][number, : len(part)] = part
    return packed


def _pack(tables: list[RuleTable], days: int, duties: int) -> tuple[Ints, Records]:
    """The first moves are free and lead to state 0, for the days outside a table's span."""
    size = sum(layer.cost.size for table in tables for layer in table.layers)
    moves = np.zeros(duties + size, MOVE)
    first_move = np.zeros((len(tables), days), np.int64)
    at = duties
    for firsts, table in zip(first_move, tables, strict=True):
        for day, layer in enumerate(table.layers, table.first_day):
            firsts[day] = at
            moves["cost"][at : at + layer.cost.size] = layer.cost.ravel()
            moves["target"][at : at + layer.cost.size] = layer.target.ravel()
            at += layer.cost.size
    return first_move, moves
