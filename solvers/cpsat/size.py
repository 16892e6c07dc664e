"""Refuses a model that cannot fit in memory, before any of it is built."""

import sys
from contextlib import suppress
from pathlib import Path

import psutil

from solvers.errors import ProblemError
from solvers.problem import Problem
from solvers.rules import Cover, MeasuredRule, Pair, Pattern, Rule, Run

BYTES_PER_VARIABLE = 3000
"""Mostly the solver's own copies and relaxation."""
BYTES_PER_TERM = 50
GIGABYTE = 2**30
CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


def check_model_fits(problem: Problem) -> None:
    needed, limit = estimated_bytes(problem), memory_limit()
    if needed > limit:
        raise ProblemError(
            f"the problem is too large: {len(problem.nurses):,} nurses, {problem.days} days, "
            f"{len(problem.shifts)} shifts and {len(problem.rules):,} rules need about "
            f"{needed / GIGABYTE:,.1f} GB of memory, and there are {limit / GIGABYTE:,.1f} GB; "
            "solve a shorter period or fewer nurses at a time"
        )


def estimated_bytes(problem: Problem) -> int:
    duties = 1 + len(problem.shifts) + len(problem.same_day)
    skills = sum(len(nurse.skills) for nurse in problem.nurses if len(nurse.skills) > 1)
    variables = problem.days * (len(problem.nurses) * duties + skills * len(problem.shifts))
    terms = sum(
        len(problem.nurses if rule.nurses is None else rule.nurses) * _terms(problem, rule)
        for rule in problem.rules
    )
    return variables * BYTES_PER_VARIABLE + terms * BYTES_PER_TERM


def _terms(problem: Problem, rule: Rule) -> int:
    """About how many terms a rule writes for each of its nurses."""
    if isinstance(rule, Run):
        shortest = min(rule.min or 0, problem.days)
        too_short = shortest if rule.hard else shortest**2 // 2
        return problem.days * (min(rule.max or 0, problem.days) + too_short)
    if isinstance(rule, MeasuredRule) and rule.blocks:
        return sum(map(len, rule.blocks))
    days = len(problem.days_or_horizon(rule.days))
    if isinstance(rule, Pattern):
        return days * len(rule.sequence)
    if isinstance(rule, Pair):
        return days * len(problem.shifts)
    return days if isinstance(rule, Cover) else days * len(rule.of)


def memory_limit() -> int:
    """The machine's memory, or less where a container or `ulimit` says so."""
    limits = [psutil.virtual_memory().total]
    for path in CONTAINER_LIMITS:
        with suppress(OSError, ValueError):
            limits.append(int(Path(path).read_text()))
    if sys.platform == "linux":
        limits.append(psutil.Process().rlimit(psutil.RLIMIT_AS)[0])
    return min(limit for limit in limits if limit > 0)
