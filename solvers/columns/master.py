"""The master: the linear program that mixes the known lines, one whole line for each nurse."""

import copy
from collections.abc import Callable
from typing import Any

import highspy
import numpy as np

from solvers.columns.decomposition import LARGEST_IN_UNITS, Decomposition
from solvers.columns.links import Terms
from solvers.columns.mix import Lines, Mix
from solvers.columns.pricing import LEAST_GAIN
from solvers.compiled.arrays import Flags, Floats, Ints
from solvers.compiled.jit import kernel

FIRST_PENALTY = 10 * LARGEST_IN_UNITS
SLICE_SECONDS = 0.4
"""The simplex method runs this long at most before the clock is looked at."""
LINES_PER_ROW = 3
OPTIONS = {"output_flag": False, "presolve": "off", "simplex_strategy": 4}


class Master:
    """Its columns are the links' slacks, then artificial slacks at a penalty, then the lines.

    Its rows are the links, then the nurses. Cells that allow one duty from the start go into
    the targets, which keeps the columns of a neighbourhood short.
    """

    def __init__(self, decomposition: Decomposition, allowed: Flags) -> None:
        self.decomposition = decomposition
        self.allowed = allowed
        nurses, days, _ = allowed.shape
        self.lines = Lines(np.zeros(0, np.int64), np.zeros((0, days), np.int64), np.zeros(0))
        self.live: Flags = np.zeros(0, np.bool_)
        """`[line]`: whether it is allowed at present."""
        self.value = np.inf
        self.duals: Floats = np.zeros(len(decomposition.links.targets))
        self.shares: Floats = np.zeros(0)
        """`[line]` in the last solution, in which lines added since have none."""
        self.shortfall = 0.0
        """The sum of the artificial slacks: how far the mix breaks hard rules."""
        self._nurse_duals: Floats = np.zeros(nurses)
        self._reduced: Floats = np.zeros(0)
        self._open, targets = open_targets(decomposition, allowed)
        self._penalty = FIRST_PENALTY
        self._highs = _new_highs()
        self._add_rows(np.append(targets, np.ones(nurses)))
        self._add_slacks()
        self._first_line: int = self._highs.getNumCol()

    def fork(self) -> "Master":
        """A copy with the same basis. The arrays are shared, as none is changed in place."""
        forked = copy.copy(self)
        forked._highs = _new_highs()
        forked._highs.passModel(self._highs.getLp())
        forked._highs.setBasis(self._highs.getBasis())
        return forked

    def add(self, lines: Lines, *, only_improving: bool = False) -> int:
        """Add allowed lines, and return how many were taken."""
        counts = line_counts(self.decomposition, lines.nurse, lines.duties, self._open)
        counts = np.hstack([counts, lines.nurse[:, None] == np.arange(len(self._open))])
        costs = lines.costs(self.decomposition.cell_cost)
        if only_improving:
            worth = counts @ np.concatenate([self.duals, self._nurse_duals])
            taken = costs - worth < -LEAST_GAIN * self.decomposition.unit
            lines, counts, costs = lines.where(taken), counts[taken], costs[taken]
        column, row = np.nonzero(counts)
        rooms = np.full(len(costs), np.inf)
        self._add_columns(costs / self.decomposition.unit, rooms, column, row, counts[column, row])
        self.lines = self.lines.plus(lines)
        self.live = np.append(self.live, np.ones(len(costs), np.bool_))
        self.shares = np.append(self.shares, np.zeros(len(costs)))
        return len(costs)

    def restrict(self, allowed: Flags) -> None:
        """Allow these cells from now on. They must lie within those allowed at the start."""
        live = self.lines.within(allowed)
        changed = np.flatnonzero(live != self.live)
        rooms = np.where(live[changed], np.inf, 0.0)
        columns = (self._first_line + changed).astype(np.int32)
        self._highs.changeColsBounds(len(changed), columns, np.zeros(len(changed)), rooms)
        self.allowed, self.live = allowed, live

    def raise_penalty(self, factor: float) -> None:
        self._penalty *= factor
        columns = np.arange(
            len(self.decomposition.links.slack_cost), self._first_line, dtype=np.int32
        )
        self._highs.changeColsCost(len(columns), columns, np.full(len(columns), self._penalty))

    def solve(self, should_stop: Callable[[], bool]) -> bool:
        """Whether the best mix was found. Every nurse must have a live line."""
        statuses = highspy.HighsModelStatus
        restarted = False
        while not should_stop():
            self._highs.setOptionValue("time_limit", self._highs.getRunTime() + SLICE_SECONDS)
            self._highs.run()
            status = self._highs.getModelStatus()
            if status == statuses.kOptimal:
                self._read_solution()
                return True
            if status != statuses.kTimeLimit:
                if restarted:
                    break
                # The program always has an optimum, so the basis has gone numerically bad.
                self._highs.clearSolver()
                restarted = True
        return False

    def prune(self) -> None:
        """Just after solving: drop the least promising lines, if there are too many."""
        most = LINES_PER_ROW * self._highs.getNumRow()
        if len(self.live) <= most:
            return
        promise = np.where(self.live, self._reduced, np.inf)
        # A line of the basis has no reduced cost, and dropping it would lose the basis.
        promise[self._reduced == 0] = -np.inf
        worst = np.argsort(promise)[most * 2 // 3 :]
        dropped = np.sort(worst[promise[worst] > -np.inf])
        self._highs.deleteCols(len(dropped), (self._first_line + dropped).astype(np.int32))
        kept = np.delete(np.arange(len(promise)), dropped)
        self.lines, self.live = self.lines.where(kept), self.live[kept]
        self.shares, self._reduced = self.shares[kept], self._reduced[kept]

    @property
    def mix(self) -> Mix:
        return Mix(self.lines.where(self.live), self.shares[self.live], self.duals)

    def _read_solution(self) -> None:
        solution, decomposition = self._highs.getSolution(), self.decomposition
        values, duals = (
            np.array(solution.col_value),
            np.array(solution.row_dual) * decomposition.unit,
        )
        constant = decomposition.links.constant + decomposition.tracks.floor.sum()
        self.value = self._highs.getObjectiveValue() * decomposition.unit + constant
        self.duals, self._nurse_duals = np.split(duals, [len(self.duals)])
        self.shares = values[self._first_line :]
        self.shortfall = float(values[len(decomposition.links.slack_cost) : self._first_line].sum())
        self._reduced = np.array(solution.col_dual)[self._first_line :]

    def _add_rows(self, targets: Floats) -> None:
        first = np.zeros(len(targets), np.int32)
        self._highs.addRows(len(targets), targets, targets, 0, first, first[:0], np.zeros(0))

    def _add_slacks(self) -> None:
        links, entries = self.decomposition.links, self.decomposition.links.entries
        costs = links.slack_cost / self.decomposition.unit
        rooms = links.slack_room
        self._add_columns(costs, rooms, entries["slack"], entries["row"], entries["factor"])
        rows = np.flatnonzero(links.strict)
        ones = np.ones(len(rows))
        for sign in (1, -1):
            columns = np.arange(len(rows))
            self._add_columns(self._penalty * ones, np.inf * ones, columns, rows, sign * ones)

    def _add_columns(
        self, costs: Floats, rooms: Floats, column: Ints, row: Ints, factor: Floats
    ) -> None:
        size = len(costs)
        first = np.searchsorted(column, np.arange(size)).astype(np.int32)
        entries = (row.astype(np.int32), np.ascontiguousarray(factor))
        self._highs.addCols(size, costs, np.zeros(size), rooms.copy(), len(row), first, *entries)


def line_counts(decomposition: Decomposition, nurse: Ints, duties: Ints, cells: Flags) -> Floats:
    """`[line, link]`: what the lines add on the days marked in `cells[nurse, day]`."""
    counts = np.zeros((len(nurse), len(decomposition.links.targets)))
    _enter_counts(decomposition.links.terms, nurse, duties, cells, counts)
    return counts


def open_targets(decomposition: Decomposition, allowed: Flags) -> tuple[Flags, Floats]:
    """The cells that leave a choice, and what the links need of them."""
    undecided = np.asarray(allowed.sum(axis=2) > 1)
    settled = line_counts(
        decomposition, np.arange(len(allowed)), allowed.argmax(axis=2), ~undecided
    )
    return undecided, decomposition.links.targets - settled.sum(axis=0)


def _new_highs() -> Any:
    highs: Any = highspy.Highs()  # type: ignore[no-untyped-call]
    for option, value in OPTIONS.items():
        highs.setOptionValue(option, value)
    return highs


@kernel
def _enter_counts(terms: Terms, nurses: Ints, duties: Ints, cells: Flags, counts: Floats) -> None:
    for line, nurse in enumerate(nurses):
        for at in range(terms.first[nurse], terms.first[nurse + 1]):
            term = terms.terms[at]
            if cells[nurse, term["day"]]:
                value = terms.values[term["values"], duties[line, term["day"]]]
                counts[line, term["row"]] += term["factor"] * value
