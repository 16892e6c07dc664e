"""`cover` and `pair` rules, which tie the nurses' lines together day by day."""

from collections import defaultdict
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from solvers.compiled.arrays import Flags, Ints, RowPool, ints, stack
from solvers.compiled.context import Context, times_listed
from solvers.compiled.counters import Cells
from solvers.compiled.limits import Limit, Limits, add_limit, pack_limits
from solvers.evaluation.amounts import occurrences
from solvers.evaluation.indexed import IndexedRoster
from solvers.measures import counted_shifts, names_shift
from solvers.problem import empty_roster
from solvers.rules import Cover, Pair


class Covers(NamedTuple):
    """Cover rows, in order of day. The count of row `r` is the sum over nurses of

        members[member_row[r], nurse] * staffs[staff_row[r], lines[nurse, day[r]]]

    Rules about the same count share a row, as far as its limits have room.
    """

    day: Ints
    member_row: Ints
    staff_row: Ints
    members: Ints
    """`[row, nurse]`: 1 for the nurses who count."""
    staffs: Ints
    """`[row, duty]`: 1 for the duties that staff the day part with the skill."""
    limits: Limits


class Pairs(NamedTuple):
    """One row per `pair` rule, day and shift, with an amount of 0 or 1.

    The amount is 1 if `nurse` works the shift, and so does one of the others (apart) or none
    of them does (together).
    """

    day: Ints
    work_row: Ints
    nurse: Ints
    other_row: Ints
    together: Flags
    cost: Ints
    """0 marks a hard rule."""
    others: Ints
    """`[row, nurse]`: 1 for the others."""
    works: Ints
    """`[row, duty]`: 1 where the duty holds the shift, with the skill if the rule has one."""


def charge_history(context: Context, cells: Cells) -> None:
    """Cover and pairs on days of the history cannot change. The first cell is charged for them."""
    problem = context.problem
    rules: list[Cover | Pair] = [*context.rules(Cover), *context.rules(Pair)]
    settled = [
        replace(rule, days=past)
        for rule in rules
        if (past := tuple(day for day in rule.days or () if day < 0))
    ]
    if not settled:
        return
    indexed = IndexedRoster(problem, empty_roster(problem))
    for rule in settled:
        amount = sum(occurrence.amount for occurrence in occurrences(indexed, rule))
        cells.cost[0, 0] += context.cost(rule) * amount
        cells.allowed[0, 0] &= not (rule.hard and amount)


def compile_covers(context: Context) -> Covers:
    members = RowPool(len(context.problem.nurses))
    staffs = RowPool(len(context.table))

    @cache
    def staff_row(day_part: str, skill: str | None) -> int:
        shifts = context.problem.shifts_covering(day_part)
        return staffs.add(_working(context, shifts, skill))

    member_rows: dict[tuple[str, ...] | None, int] = {}
    limits: dict[tuple[int, int, int], list[Limit]] = defaultdict(list)
    for rule in context.rules(Cover):
        if rule.nurses not in member_rows:
            member_rows[rule.nurses] = members.add(
                times_listed(context.nurses(rule), members.width)
            )
        for day in context.horizon(rule.days):
            key = (day, member_rows[rule.nurses], staff_row(rule.period, rule.skill))
            add_limit(limits[key], rule.min or None, rule.max, context.cost(rule))
    keys = [key for key in sorted(limits) for _ in limits[key]]
    return Covers(
        day=ints(key[0] for key in keys),
        member_row=ints(key[1] for key in keys),
        staff_row=ints(key[2] for key in keys),
        members=members.matrix(),
        staffs=staffs.matrix(),
        limits=pack_limits([limit for key in sorted(limits) for limit in limits[key]]),
    )


def compile_pairs(context: Context) -> Pairs:
    others = RowPool(len(context.problem.nurses))
    works = RowPool(len(context.table))
    rows: list[Ints] = []
    for rule in context.rules(Pair):
        first, *rest = context.nurses(rule)
        other_row = others.add(times_listed(rest, others.width))
        work_rows = [
            works.add(_working(context, (shift.id,), rule.skill))
            for shift in context.problem.shifts
            if names_shift(rule.of, shift.id)
        ]
        rows += [
            ints((day, work_row, first, other_row, rule.mode == "together", context.cost(rule)))
            for day in context.horizon(rule.days)
            for work_row in work_rows
        ]
    day, work, nurse, other, together, cost = stack(rows, 6).T.copy()
    return Pairs(day, work, nurse, other, together > 0, cost, others.matrix(), works.matrix())


def _working(context: Context, shifts: tuple[str, ...], skill: str | None) -> Ints:
    return ints(bool(counted_shifts(duty, shifts, skill)) for duty in context.table.duties)
