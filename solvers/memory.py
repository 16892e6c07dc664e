"""Refuses a problem that cannot fit in memory, before anything of it is built."""

import sys
from contextlib import suppress
from pathlib import Path

import psutil

from solvers.duties import count_duties
from solvers.errors import ProblemError
from solvers.problem import Problem

BYTES_PER_DUTY_OF_A_CELL = 24
"""Its cost, whether it is allowed, and the copies made while compiling and searching."""
GIGABYTE = 2**30
CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


def check_arrays_fit(problem: Problem) -> None:
    """For the methods that hold every duty of every cell, which all but CP-SAT do."""
    duties = count_duties(problem, len(problem.skills))
    needed = len(problem.nurses) * problem.days * duties * BYTES_PER_DUTY_OF_A_CELL
    check_fits(problem, needed, memory_limit())


def check_fits(problem: Problem, needed: int, limit: int) -> None:
    if needed > limit:
        raise ProblemError(
            f"the problem is too large: {len(problem.nurses):,} nurses, {problem.days} days, "
            f"{len(problem.shifts)} shifts and {len(problem.rules):,} rules need about "
            f"{needed / GIGABYTE:,.1f} GB of memory, and there are {limit / GIGABYTE:,.1f} GB; "
            "solve a shorter period or fewer nurses at a time"
        )


def memory_limit() -> int:
    """The machine's memory, or less where a container or `ulimit` says so."""
    limits = [psutil.virtual_memory().total]
    for path in CONTAINER_LIMITS:
        with suppress(OSError, ValueError):
            limits.append(int(Path(path).read_text()))
    if sys.platform == "linux":
        limits.append(psutil.Process().rlimit(psutil.RLIMIT_AS)[0])
    return min(limit for limit in limits if limit > 0)
