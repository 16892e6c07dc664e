"""Looks for a small part of a problem that is impossible by itself."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from solvers.diagnosis.feasibility import FeasibilityChecker
from solvers.diagnosis.requirements import hard_rules, restricted
from solvers.problem import Problem
from solvers.result import Requirement
from solvers.rules import Cover, Pair, Spread
from solvers.slices.windows import window

SHORT_WINDOW = 4
LONG_WINDOW = 14
SECONDS_A_PART = 1.5


class Part(NamedTuple):
    requirements: list[Requirement]
    span: range


def locate(problem: Problem, checker: FeasibilityChecker) -> Part | None:
    """Tries a few days at a time, then each nurse alone, then two weeks at a time."""
    tried = set()
    for part in _parts(problem):
        if checker.over():
            break
        piece = window(restricted(problem, part.requirements), part.span)
        if (signature := _signature(piece)) not in tried:
            tried.add(signature)
            if checker.decide(piece, SECONDS_A_PART).impossible:
                return part
    return None


def _parts(problem: Problem) -> Iterator[Part]:
    hard = hard_rules(problem)
    yield from (Part(hard, span) for span in _spans(problem.days, SHORT_WINDOW))
    lines: dict[str, list[Requirement]] = {nurse.id: [] for nurse in problem.nurses}
    for whole in hard:
        if not isinstance(rule := problem.rules[whole.rule], Cover | Pair | Spread):
            for nurse in problem.nurses_of(rule):
                lines[nurse].append(whole._replace(nurse=nurse))
    yield from (Part(line, range(problem.days)) for line in lines.values() if line)
    yield from (Part(hard, span) for span in _spans(problem.days, LONG_WINDOW))


def _spans(days: int, length: int) -> list[range]:
    """Overlapping by half, so that whatever is at most half as long and a day lies within one."""
    if days <= length:
        return []
    starts = [*range(0, days - length, length // 2), days - length]
    return [range(start, start + length) for start in starts]


def _signature(piece: Problem) -> object:
    """The same for windows that repeat each other, and for nurses with the same terms."""
    if len(piece.nurses) != 1:
        return piece.nurses, piece.rules
    (nurse,) = piece.nurses
    rules = tuple(replace(rule, nurses=rule.nurses and None) for rule in piece.rules)
    return nurse.skills, nurse.history, piece.days, rules
