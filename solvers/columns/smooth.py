"""A master solved roughly, by the method of multipliers with coordinate descent.

Its duals move only a little at a time, where those of the simplex method jump between extremes
while lines are few. So it finds the lines that matter in fewer and much cheaper rounds.
"""

from typing import NamedTuple

import numpy as np

from solvers.columns.decomposition import Decomposition
from solvers.columns.master import line_counts, open_targets
from solvers.columns.mix import Lines, Mix
from solvers.compiled.arrays import Flags, Floats, Ints
from solvers.compiled.jit import inlined, inner, kernel

DAMPING = 0.1
"""The share of a dual's move that one sweep makes lasting."""
IDLE_LINES = 6
"""How many unused lines each nurse keeps."""


class _Columns(NamedTuple):
    first: Ints
    """Column `c` has the entries `first[c]` up to `first[c + 1]`."""
    row: Ints
    factor: Floats
    cost: Floats
    level: Floats


class _Rows(NamedTuple):
    duals: Floats
    lack: Floats
    """How far each row is below its target."""
    scratch: Floats
    stiffness: float


class SmoothMaster:
    def __init__(self, decomposition: Decomposition, allowed: Flags, mix: Mix) -> None:
        if len(np.unique(mix.lines.nurse)) < len(allowed):
            raise ValueError("every nurse needs a line")
        self.decomposition = decomposition
        self.lines, self.shares, self.duals = mix
        self.value = np.inf
        self.lack = np.inf
        """How far the worst row is from its target."""
        self._open, self._targets = open_targets(decomposition, allowed)
        links, entries = decomposition.links, decomposition.links.entries
        self._slacks = _Columns(
            np.searchsorted(entries["slack"], np.arange(len(links.slack_cost) + 1)),
            entries["row"].astype(np.int64),
            entries["factor"].copy(),
            links.slack_cost.copy(),
            np.zeros(len(links.slack_cost)),
        )

    @property
    def mix(self) -> Mix:
        return Mix(self.lines, self.shares, self.duals)

    def add(self, lines: Lines) -> None:
        self.lines = self.lines.plus(lines)
        self.shares = np.append(self.shares, np.zeros(len(lines.nurse)))

    def relax(self, cell_cost: Floats, stiffness: float, sweeps: int) -> None:
        """Move the shares and the duals some way towards the optimum.

        `stiffness` is how far a dual moves for each nurse that its row lacks, in cost units.
        """
        decomposition, links, slacks = self.decomposition, self.decomposition.links, self._slacks
        lines = self._columns(cell_cost)
        scratch = np.zeros(len(self.duals))
        rows = _Rows(
            self.duals.copy(), self._targets.copy(), scratch, stiffness * decomposition.unit
        )
        own = np.searchsorted(self.lines.nurse, np.arange(len(self._open) + 1))
        reduced = np.zeros(len(self.shares))
        _relax(rows, slacks, links.slack_room.copy(), lines, own, reduced, sweeps)
        spent = lines.cost @ lines.level + slacks.cost @ slacks.level
        self.value = (
            spent + rows.duals @ rows.lack + links.constant + decomposition.tracks.floor.sum()
        )
        self.duals, self.lack = rows.duals, float(np.abs(rows.lack).max(initial=0))
        self._drop_idle_lines(own, reduced)

    def _columns(self, cell_cost: Floats) -> _Columns:
        """In order of nurse. A nurse without shares starts with equal ones."""
        self._keep(np.argsort(self.lines.nurse, kind="stable"))
        nurse = self.lines.nurse
        self.shares = np.maximum(self.shares, 0)
        self.shares += (np.bincount(nurse, self.shares) == 0)[nurse]
        self.shares /= np.bincount(nurse, self.shares)[nurse]
        counts = line_counts(self.decomposition, nurse, self.lines.duties, self._open)
        line, row = np.divmod(np.flatnonzero(counts != 0), max(1, counts.shape[1]))
        first = np.searchsorted(line, np.arange(len(nurse) + 1))
        return _Columns(first, row, counts[line, row], self.lines.costs(cell_cost), self.shares)

    def _drop_idle_lines(self, own: Ints, reduced: Floats) -> None:
        order = np.lexsort((reduced, self.shares > 0, self.lines.nurse))
        rank = np.arange(len(order)) - own[self.lines.nurse]
        self._keep(order[(rank < IDLE_LINES) | (self.shares[order] > 0)])

    def _keep(self, chosen: Ints) -> None:
        self.lines, self.shares = self.lines.where(chosen), self.shares[chosen]


@kernel
def _relax(
    rows: _Rows,
    slacks: _Columns,
    room: Floats,
    lines: _Columns,
    own: Ints,
    reduced: Floats,
    sweeps: int,
) -> None:
    for columns in (slacks, lines):
        for column, level in enumerate(columns.level):
            _spread(columns, column, -level, rows.lack)
    for _ in range(sweeps):
        for nurse in range(len(own) - 1):
            _mix_lines(rows, lines, own[nurse], own[nurse + 1])
        for slack in range(len(room)):
            _move_slack(rows, slacks, slack, room[slack])
        for row, lack in enumerate(rows.lack):
            rows.duals[row] += DAMPING * rows.stiffness * lack
    for line in range(len(reduced)):
        reduced[line] = _reduced_cost(rows, lines, line)


@inner
def _mix_lines(rows: _Rows, lines: _Columns, first: int, end: int) -> None:
    """Trade each of a nurse's lines against the one that has the largest share."""
    main = first
    for line in range(first, end):
        main = line if lines.level[line] > lines.level[main] else main
    _spread(lines, main, 1.0, rows.scratch)
    main_size, main_cost = _overlap(lines, main, rows.scratch), _reduced_cost(rows, lines, main)
    for line in range(first, end):
        saving = main_cost - _reduced_cost(rows, lines, line)
        if line == main or (saving <= 0 and lines.level[line] == 0):
            continue
        shared = _overlap(lines, line, rows.scratch)
        curvature = rows.stiffness * max(main_size + _size(lines, line) - 2 * shared, 1e-9)
        moved = min(max(saving / curvature, -lines.level[line]), lines.level[main])
        _raise_level(rows, lines, line, moved)
        _raise_level(rows, lines, main, -moved)
        main_cost -= rows.stiffness * moved * (main_size - shared)
    _spread(lines, main, -1.0, rows.scratch)


@inlined
def _move_slack(rows: _Rows, slacks: _Columns, slack: int, room: float) -> None:
    level = slacks.level[slack]
    wanted = -_reduced_cost(rows, slacks, slack) / (rows.stiffness * _size(slacks, slack))
    _raise_level(rows, slacks, slack, min(max(wanted, -level), room - level))


@inlined
def _raise_level(rows: _Rows, columns: _Columns, column: int, amount: float) -> None:
    columns.level[column] += amount
    _spread(columns, column, -amount, rows.lack)


@inlined
def _reduced_cost(rows: _Rows, columns: _Columns, column: int) -> float:
    cost: float = columns.cost[column]
    for at in range(columns.first[column], columns.first[column + 1]):
        row = columns.row[at]
        cost -= columns.factor[at] * (rows.duals[row] + rows.stiffness * rows.lack[row])
    return cost


@inlined
def _spread(columns: _Columns, column: int, times: float, onto: Floats) -> None:
    for at in range(columns.first[column], columns.first[column + 1]):
        onto[columns.row[at]] += times * columns.factor[at]


@inlined
def _overlap(columns: _Columns, column: int, other: Floats) -> float:
    total = 0.0
    for at in range(columns.first[column], columns.first[column + 1]):
        total += columns.factor[at] * other[columns.row[at]]
    return total


@inlined
def _size(columns: _Columns, column: int) -> float:
    total = 0.0
    for at in range(columns.first[column], columns.first[column + 1]):
        total += columns.factor[at] ** 2
    return total
