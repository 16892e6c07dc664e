"""A set of `run` and `pattern` rules as one state machine that reads a line a day at a time."""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from solvers.measures import matches
from solvers.roster import Duty
from solvers.rules import Days, Selector


class RunRule(NamedTuple):
    of: Selector
    least: int
    most: int | None
    cost: int
    """0 marks a hard rule."""


class PatternRule(NamedTuple):
    sequence: tuple[Selector, ...]
    days: Days | None
    cost: int
    """0 marks a hard rule."""


SequenceRule: TypeAlias = RunRule | PatternRule

RunState: TypeAlias = tuple[int, bool]
"""The length of the current run, and whether it is exempt from the minimum."""

State: TypeAlias = tuple[int, tuple[RunState, ...]]
"""One bit for each begun pattern at the position it has reached, and the state of each run."""


class Symbol(NamedTuple):
    """All that the rules can tell about a duty."""

    positions: int
    runs: tuple[bool, ...]


class Machine:
    def __init__(self, rules: Sequence[SequenceRule]) -> None:
        self._runs = [rule for rule in rules if isinstance(rule, RunRule)]
        self._selectors: list[Selector] = []
        self._end_costs: dict[int, int] = {}
        self._any_day = 0
        self._on_day: dict[int, int] = {}
        for rule in rules:
            if isinstance(rule, PatternRule):
                self._add_pattern(rule)
        self._ends = sum(self._end_costs)

    def _add_pattern(self, rule: PatternRule) -> None:
        first_bit = 1 << len(self._selectors)
        self._selectors += rule.sequence
        self._end_costs[1 << (len(self._selectors) - 1)] = rule.cost
        if rule.days is None:
            self._any_day |= first_bit
        for day in rule.days or ():
            self._on_day[day] = self._on_day.get(day, 0) | first_bit

    def symbol(self, duty: Duty) -> Symbol:
        positions = sum(matches(duty, of) << bit for bit, of in enumerate(self._selectors))
        return Symbol(positions, tuple(matches(duty, run.of) for run in self._runs))

    def openings(self, day: int) -> int:
        """The first bits of the patterns that may start on the day."""
        return self._any_day | self._on_day.get(day, 0)

    def after(self, history: Sequence[Duty]) -> State:
        # A run that reaches back to the unknown days may be of any length, so it is exempt.
        state: State = (0, ((0, True),) * len(self._runs))
        for day, duty in enumerate(history, -len(history)):
            state = self.step(state, self.openings(day), self.symbol(duty))[0]
        return state

    def step(self, state: State, openings: int, symbol: Symbol) -> tuple[State, int, int]:
        """The next state, with the cost and the hard amount of getting there."""
        reached = (state[0] << 1 | openings) & symbol.positions
        cost = hard = 0
        ended = reached & self._ends
        while ended:
            bit = ended & -ended
            ended ^= bit
            cost += self._end_costs[bit]
            hard += not self._end_costs[bit]
        runs = []
        for rule, run, matched in zip(self._runs, state[1], symbol.runs, strict=True):
            following, amount = _step_run(rule, run, matched)
            runs.append(following)
            cost += amount * rule.cost
            hard += 0 if rule.cost else amount
        return (reached & ~self._ends, tuple(runs)), cost, hard


def _step_run(rule: RunRule, run: RunState, matched: bool) -> tuple[RunState, int]:
    length, exempt = run
    if not matched:
        return (0, False), rule.least - length if length and not exempt else 0
    exempt = exempt or length + 1 >= rule.least
    if rule.most is None:
        return (1 if exempt else length + 1, exempt), 0
    return (min(length + 1, max(rule.most, rule.least, 1)), exempt), int(length >= rule.most)
