"""Each nurse's `run` and `pattern` rules, with history, as automata."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from solvers.checks import MAX_DAYS
from solvers.compiled.arrays import Ints, ints, stack, starts
from solvers.compiled.context import Context
from solvers.compiled.layers import MOST_ROWS, MOST_STATES, Layer, TooManyStatesError, unroll
from solvers.compiled.machine import Machine, PatternRule, RunRule, SequenceRule
from solvers.rules import Pattern, Run

LONGER_THAN_ANY_RUN = 2 * MAX_DAYS + 1
"""A higher hard minimum forbids nothing more, and its amounts would not fit 32 bits."""


class Automata(NamedTuple):
    """A *track* is one automaton reading one nurse's line:

        state = start[track]
        for day, duty in enumerate(line):
            row = first_row[automaton[track], day] + state
            pay cost[row, shape[duty]] and hard[row, shape[duty]]
            state = target[row, shape[duty]]

    Every nurse has one track, and more only where one automaton for all the rules would be too
    large; the hard rules then come first. Nurses with the same rules share their automata.
    States are numbered afresh each day, and after the last day the state is always 0.
    Transitions that break a hard rule exist too, with `hard` above 0.
    """

    first: Ints
    """Nurse `n` has the tracks `first[n]` up to `first[n + 1]`."""
    automaton: Ints
    start: Ints
    first_row: Ints
    """`[automaton, day]`"""
    states: Ints
    """`[automaton, day]`: how many states there are before the day's duty is read."""
    shape: Ints
    """`[duty]`"""
    target: Ints
    cost: Ints
    hard: Ints


def compile_automata(context: Context) -> Automata:
    automata: list[list[Layer]] = []
    tracks: list[list[tuple[int, int]]] = [[] for _ in context.problem.nurses]
    for rules, nurses in _nurses_by_rules(context).items():
        for layers, origins in _build(context, rules, nurses):
            for nurse, origin in zip(nurses, origins, strict=True):
                tracks[nurse].append((len(automata), origin))
            automata.append(layers)
    distinct = list(dict.fromkeys(layer for layers in automata for layer in layers))
    first_row = dict(zip(distinct, starts(len(layer.cost) for layer in distinct), strict=False))
    days, no_rows = context.problem.days, stack([], len(context.table.shapes))
    return Automata(
        first=starts(map(len, tracks)),
        automaton=ints(automaton for own in tracks for automaton, _ in own),
        start=ints(origin for own in tracks for _, origin in own),
        first_row=stack([ints(first_row[layer] for layer in a) for a in automata], days),
        states=stack([ints(len(layer.cost) for layer in a) for a in automata], days),
        shape=context.table.shape,
        target=_joined([no_rows, *(layer.target for layer in distinct)]),
        cost=_joined([no_rows, *(layer.cost for layer in distinct)]),
        hard=_joined([no_rows, *(layer.hard for layer in distinct)]),
    )


def _joined(tables: Sequence[Ints]) -> Ints:
    # numba compiles a kernel anew for each memory order that it meets.
    return np.ascontiguousarray(np.vstack(tables))


def _nurses_by_rules(context: Context) -> dict[tuple[SequenceRule, ...], list[int]]:
    own: list[list[SequenceRule]] = [[] for _ in context.problem.nurses]
    for run in context.rules(Run):
        least = min(run.min or 0, LONGER_THAN_ANY_RUN) if run.hard else run.min or 0
        for nurse in context.nurses(run):
            own[nurse].append(RunRule(run.of, least, run.max, context.cost(run)))
    for pattern in context.rules(Pattern):
        copies = _pattern_rules(pattern, context.cost(pattern))
        for nurse in context.nurses(pattern):
            own[nurse] += copies
    groups = defaultdict(list)
    for nurse, rules in enumerate(own):
        groups[tuple(rules)].append(nurse)
    return groups


def _pattern_rules(pattern: Pattern, cost: int) -> list[PatternRule]:
    """One rule, and further ones for start days that are listed more than once."""
    if pattern.days is None:
        return [PatternRule(pattern.sequence, None, cost)]
    times = Counter(pattern.days)
    return [
        PatternRule(pattern.sequence, tuple(sorted(d for d in times if times[d] > copy)), cost)
        for copy in range(max(times.values(), default=0))
    ]


def _build(
    context: Context, rules: Sequence[SequenceRule], nurses: Sequence[int]
) -> Iterator[tuple[list[Layer], list[int]]]:
    """One automaton for the rules if it stays small, otherwise some for each half of them."""
    histories = [context.histories[nurse] for nurse in nurses]
    halves = _halves(rules, range(-max(map(len, histories)), context.problem.days))

    def check_size(states: int, rows: int) -> None:
        context.check_stop()
        if halves and (states > MOST_STATES or rows > MOST_ROWS):
            raise TooManyStatesError

    machine = Machine(rules)
    origins = [machine.after(history) for history in histories]
    try:
        yield unroll(machine, origins, context.table.shapes, context.problem.days, check_size)
    except TooManyStatesError:
        for half in halves:
            yield from _build(context, half, nurses)


def _halves(rules: Sequence[SequenceRule], known_days: range) -> list[Sequence[SequenceRule]]:
    hard = [rule for rule in rules if not rule.cost]
    if 0 < len(hard) < len(rules):
        return [hard, [rule for rule in rules if rule.cost]]
    if len(rules) > 1:
        return [rules[: len(rules) // 2], rules[len(rules) // 2 :]]
    if rules and isinstance(pattern := rules[0], PatternRule):
        # A long pattern blows up through its overlapping occurrences, which this thins out.
        days = tuple(known_days) if pattern.days is None else pattern.days
        if len(days) > 1:
            return [[pattern._replace(days=days[parity::2])] for parity in (0, 1)]
    return []
