"""`total`, `score` and `spread` rules: folded into single cells where possible, else counters."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from solvers.compiled.arrays import Flags, Ints, RowPool, ints, starts
from solvers.compiled.context import Context, times_listed
from solvers.compiled.limits import Limit, Limits, add_limit, outside, pack_limits
from solvers.compiled.measures import Measurer, SplitMeasure
from solvers.rules import Score, Spread, Total


class Cells(NamedTuple):
    """All that depends on one cell alone."""

    allowed: Flags
    """`[nurse, day, duty]`: false for a skill the nurse lacks, on leave, against a pin."""
    cost: Ints
    """`[nurse, day, duty]`. The share of the nurse's history is included on day 0."""


class Counters(NamedTuple):
    """Counts along one nurse's line. The count of counter `c` is

        past[c] + sum(days[day_row[c], day] * values[value_row[c], line[day]] for each day)

    plus 1 for each of its blocks that holds a day whose duty has a value. Values are never
    negative, and are 0 or 1 where there are blocks. A side of a rule that no line can
    break is left out. Counters that only serve a spread have no limits.
    """

    first: Ints
    """Nurse `n` has the counters `first[n]` up to `first[n + 1]`."""
    nurse: Ints
    past: Ints
    value_row: Ints
    day_row: Ints
    first_block: Ints
    """Counter `c` has the blocks `first_block[c]` up to `first_block[c + 1]`."""
    block_row: Ints
    """The row of `days` that marks a block's days. They may overlap and need not be adjacent."""
    values: Ints
    """`[row, duty]`"""
    days: Ints
    """`[row, day]`: how often the day counts, which is nearly always 0 or 1."""
    limits: Limits


class Spreads(NamedTuple):
    """The amount of a spread is how far its largest count less its smallest exceeds `most`."""

    first: Ints
    """Spread `s` compares the counters `counter[first[s]:first[s + 1]]`."""
    counter: Ints
    most: Ints
    cost: Ints
    """Per unit of the amount; 0 marks a hard rule."""


def compile_counters(context: Context) -> tuple[Cells, Counters, Spreads]:
    builder = _Builder(context)
    for score in context.rules(Score):
        for nurse in context.nurses(score):
            builder.add_total(nurse, builder.measure(score, nurse), None, 0, context.cost(score))
    for total in context.rules(Total):
        for nurse in context.nurses(total):
            measure = builder.measure(total, nurse)
            builder.add_total(nurse, measure, total.min, total.max, context.cost(total))
    for spread in context.rules(Spread):
        builder.add_spread(spread)
    return builder.finish()


class _Builder(Measurer):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        allowed = np.repeat(context.table.qualified[:, None, :], context.problem.days, axis=1)
        self.cells = Cells(allowed, np.zeros(allowed.shape, np.int64))
        self._limits: list[dict[SplitMeasure, list[Limit]]] = [
            defaultdict(list) for _ in context.problem.nurses
        ]
        self._spreads: list[tuple[Spread, list[tuple[int, SplitMeasure]]]] = []

    def add_total(
        self, nurse: int, measure: SplitMeasure, least: int | None, most: int | None, cost: int
    ) -> None:
        values = self.values.rows[measure.values]
        if len(measure.days) == 1 and not measure.blocks:
            self._charge(nurse, measure.days[0], outside(measure.past + values, least, most), cost)
            return
        peak = int(values.max())
        highest = measure.past + peak * (len(measure.days) + len(measure.blocks))
        # A limit at the very end of the count's range is broken by each day on its own.
        if most is not None and most <= measure.past and self._separable(measure, cost):
            self._charge_days(nurse, measure, values, measure.past - most, cost)
            most = None
        if least is not None and least >= highest and not measure.blocks:
            self._charge_days(nurse, measure, peak - values, least - highest, cost)
            least = None
        add_limit(
            self._limits[nurse][measure],
            least if least is not None and least > measure.past else None,
            most if most is not None and most < highest else None,
            cost,
        )

    def add_spread(self, rule: Spread) -> None:
        members = [(nurse, self.measure(rule, nurse)) for nurse in self._context.nurses(rule)]
        for nurse, measure in members:
            rows = self._limits[nurse][measure]
            if not rows:
                rows.append(Limit())
        if members:
            self._spreads.append((rule, members))

    def finish(self) -> tuple[Cells, Counters, Spreads]:
        rows = [
            (nurse, measure, limit)
            for nurse, limits in enumerate(self._limits)
            for measure in limits
            for limit in limits[measure]
        ]
        numbers = {(nurse, measure): number for number, (nurse, measure, _) in enumerate(rows)}
        spreads = Spreads(
            first=starts(len(members) for _, members in self._spreads),
            counter=ints(numbers[member] for _, members in self._spreads for member in members),
            most=ints(rule.max for rule, _ in self._spreads),
            cost=ints(self._context.cost(rule) for rule, _ in self._spreads),
        )
        return self.cells, self._counters(rows), spreads

    def _counters(self, rows: list[tuple[int, SplitMeasure, Limit]]) -> Counters:
        measures = [measure for _, measure, _ in rows]
        days = RowPool(self._context.problem.days)
        day_sets = dict.fromkeys(part for m in measures for part in (m.days, *m.blocks))
        row_of = {part: days.add(times_listed(part, days.width)) for part in day_sets}
        return Counters(
            first=starts(sum(map(len, limits.values())) for limits in self._limits),
            nurse=ints(nurse for nurse, _, _ in rows),
            past=ints(measure.past for measure in measures),
            value_row=ints(measure.values for measure in measures),
            day_row=ints(row_of[measure.days] for measure in measures),
            first_block=starts(len(measure.blocks) for measure in measures),
            block_row=ints(row_of[block] for measure in measures for block in measure.blocks),
            values=self.values.matrix(),
            days=days.matrix(),
            limits=pack_limits([limit for _, _, limit in rows]),
        )

    @staticmethod
    def _separable(measure: SplitMeasure, cost: int) -> bool:
        """A block is paid for once however many of its days match, but it is banned day by day."""
        return not (cost and measure.blocks)

    def _charge_days(
        self, nurse: int, measure: SplitMeasure, amounts: Ints, unavoidable: int, cost: int
    ) -> None:
        days = [*measure.days, *(day for block in measure.blocks for day in block)]
        times = times_listed(days, self._context.problem.days)
        self._charge(nurse, slice(None), np.outer(times, amounts), cost)
        if unavoidable:
            self._charge(nurse, 0, np.full_like(amounts, unavoidable), cost)

    def _charge(self, nurse: int, days: int | slice, amounts: Ints, cost: int) -> None:
        if cost:
            self.cells.cost[nurse, days] += cost * amounts
        else:
            self.cells.allowed[nurse, days] &= amounts == 0
