"""Refuses a problem that contradicts itself or lies beyond the limits."""

import re
from collections.abc import Collection, Iterable, Sequence
from typing import NoReturn

from solvers.errors import ProblemError, quoted
from solvers.problem import Nurse, Problem, Shift
from solvers.roster import DAY_OFF, parse_cell
from solvers.rules import (
    OFF,
    WORK,
    Cover,
    MeasuredRule,
    Pair,
    Pattern,
    Rule,
    Run,
    Selector,
    Spread,
    Total,
)

MAX_NURSES = 1000
MAX_DAYS = 400
MAX_SHIFTS = 64
MAX_SHIFT_MINUTES = 7 * 24 * 60
MAX_NUMBER = 10**9
YEARS = range(1000, 9000)
CLOCK_TIME = re.compile(r"([01]?[0-9]|2[0-3]):[0-5][0-9]|24:00")


def check_problem(problem: Problem) -> None:
    """Raise `ProblemError` for the first fault. Solvers take a checked problem for granted."""
    check_size(days=problem.days, nurses=len(problem.nurses), shifts=len(problem.shifts))
    if problem.start and problem.start.year not in YEARS:
        _refuse("start", f"the year must lie between {YEARS[0]} and {YEARS[-1]}")
    checker = _Checker(problem)
    checker.check_definitions()
    for index, rule in enumerate(problem.rules):
        try:
            checker.check_rule(rule)
        except ProblemError as error:
            label = f" (in the rule {quoted(rule.label)})" if rule.label else ""
            raise ProblemError(f"rules[{index}].{error}{label}") from None


def check_size(*, days: int = 1, nurses: int = 1, shifts: int = 1) -> None:
    for place, count, limit in (
        ("days", days, MAX_DAYS),
        ("nurses", nurses, MAX_NURSES),
        ("shifts", shifts, MAX_SHIFTS),
    ):
        if not 1 <= count <= limit:
            _refuse(place, f"a problem has 1 to {limit:,} {place}, not {quoted(count)}")


def _refuse(place: str, cause: str) -> NoReturn:
    raise ProblemError(f"{place}: {cause}")


def _check_number(place: str, value: float | None, most: int = MAX_NUMBER) -> None:
    if value is not None and not 0 <= value <= most:
        _refuse(place, f"must lie between 0 and {most:,}, not {quoted(value)}")


def _check_unique(place: str, ids: Iterable[str]) -> None:
    seen = set()
    for name in ids:
        if not name:
            _refuse(place, "an id is empty")
        if name in seen:
            _refuse(place, f"{quoted(name)} appears twice")
        seen.add(name)


def _check_known(place: str, ids: Iterable[str | None], known: Collection[str], noun: str) -> None:
    for name in ids:
        if name is not None and name not in known:
            _refuse(place, f"there is no {noun} {quoted(name)}")


def _check_members(place: str, ids: Sequence[str], known: Collection[str], noun: str) -> None:
    _check_known(place, ids, known, noun)
    _check_unique(place, ids)


def _check_cell_word(place: str, word: str) -> None:
    if word in (DAY_OFF, OFF, WORK) or "+" in word or ":" in word:
        _refuse(place, f"{quoted(word)} cannot be an id: no '+' or ':', and not '-', 'off', 'work'")


def _check_shift(place: str, shift: Shift) -> None:
    _check_cell_word(f"{place}.id", shift.id)
    _check_number(f"{place}.minutes", shift.minutes, MAX_SHIFT_MINUTES)
    if shift.start is not None and not CLOCK_TIME.fullmatch(shift.start):
        _refuse(f"{place}.start", f"{quoted(shift.start)} is not a time from 00:00 to 24:00")


def _check_limits(rule: Cover | Total | Run) -> None:
    _check_number("min", rule.min)
    _check_number("max", rule.max)
    if rule.min is not None and rule.max is not None and rule.min > rule.max:
        _refuse("min", f"{rule.min} is above the max of {rule.max}")


class _Checker:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.shifts = {shift.id for shift in problem.shifts}
        self.day_parts = {part for shift in problem.shifts for part in shift.periods}
        self.skills = set(problem.skills)
        self.objectives = {objective.id for objective in problem.objectives}
        self.history_days = {nurse.id: len(nurse.history) for nurse in problem.nurses}

    def check_definitions(self) -> None:
        problem = self.problem
        _check_unique("shifts", (shift.id for shift in problem.shifts))
        _check_unique("skills", problem.skills)
        _check_unique("nurses", (nurse.id for nurse in problem.nurses))
        _check_unique("objectives", (objective.id for objective in problem.objectives))
        for index, shift in enumerate(problem.shifts):
            _check_shift(f"shifts[{index}]", shift)
        for index, skill in enumerate(problem.skills):
            _check_cell_word(f"skills[{index}]", skill)
        for index, shifts in enumerate(problem.same_day):
            _check_members(f"same_day[{index}]", shifts, self.shifts, "shift")
            if len(shifts) < 2:
                _refuse(f"same_day[{index}]", "a combination needs at least two shifts")
        for index, nurse in enumerate(problem.nurses):
            self._check_nurse(f"nurses[{index}]", nurse)
        for index, objective in enumerate(problem.objectives):
            _check_number(f"objectives[{index}].weight", objective.weight)

    def _check_nurse(self, place: str, nurse: Nurse) -> None:
        _check_members(f"{place}.skills", nurse.skills, self.skills, "skill")
        if len(nurse.history) > MAX_DAYS:
            _refuse(f"{place}.history", f"at most {MAX_DAYS} days, not {len(nurse.history)}")
        for index, cell in enumerate(nurse.history):
            duty, here = parse_cell(cell), f"{place}.history[{index}]"
            _check_members(here, [shift for shift, _ in duty], self.shifts, "shift")
            _check_known(here, [skill for _, skill in duty], self.skills, "skill")

    def check_rule(self, rule: Rule) -> None:
        _check_members("nurses", rule.nurses or (), self.history_days, "nurse")
        _check_known("objective", [rule.objective], self.objectives, "objective")
        _check_number("weight", rule.weight)
        if isinstance(rule, (Cover, Total, Run)):
            _check_limits(rule)
        if isinstance(rule, (Cover, MeasuredRule, Pair)):
            _check_known("skill", [rule.skill], self.skills, "skill")
        if isinstance(rule, (MeasuredRule, Run, Pair)):
            self._check_selector("of", rule.of)
        if not isinstance(rule, Run):
            self._check_days("days", rule.days or ())
        if isinstance(rule, MeasuredRule):
            self._check_blocks(rule)
        self._check_kind(rule)

    def _check_kind(self, rule: Rule) -> None:
        if isinstance(rule, Cover):
            _check_known("period", [rule.period], self.day_parts, "shift that covers the period")
        if isinstance(rule, Pattern):
            if not 1 <= len(rule.sequence) <= MAX_DAYS:
                _refuse("sequence", f"needs 1 to {MAX_DAYS} days, not {len(rule.sequence)}")
            for index, selector in enumerate(rule.sequence):
                self._check_selector(f"sequence[{index}]", selector)
        if isinstance(rule, Spread):
            _check_number("max", rule.max)
        if isinstance(rule, (Spread, Pair)) and rule.nurses == ():
            _refuse("nurses", f"a {rule.kind} needs nurses to compare")
        if isinstance(rule, (Cover, Pair)) and (earliest := min(rule.days or (0,))) < 0:
            for nurse in self.problem.nurses_of(rule):
                if earliest < -self.history_days[nurse]:
                    _refuse("days", f"day {earliest} is before the history of {quoted(nurse)}")

    def _check_selector(self, place: str, of: Selector) -> None:
        for term in of:
            if term not in (OFF, WORK):
                _check_known(place, term.split("+"), self.shifts, "shift")

    def _check_days(self, place: str, days: Iterable[int], overhang: int = 0) -> None:
        last = self.problem.days - 1
        for day in days:
            if not -MAX_DAYS <= day <= last + overhang:
                _refuse(place, f"day {quoted(day)} is outside the horizon, days 0 to {last}")

    def _check_blocks(self, rule: MeasuredRule) -> None:
        if rule.unit == "blocks" and rule.blocks is None:
            _refuse("blocks", "missing, though the unit is 'blocks'")
        if rule.unit != "blocks" and rule.blocks:
            _refuse("unit", f"must be 'blocks' for blocks to count, not {quoted(rule.unit)}")
        for index, block in enumerate(rule.blocks or ()):
            # The horizon may end in the middle of a weekend, so only its first day must lie within.
            self._check_days(f"blocks[{index}]", sorted(block)[:1])
            self._check_days(f"blocks[{index}]", block, overhang=MAX_DAYS)
