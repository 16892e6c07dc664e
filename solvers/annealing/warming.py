"""Compile the kernels, or load them from the cache."""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from functools import cache

from solvers.annealing.chain import Chain, Recipe, set_up
from solvers.compiled import compile_problem
from solvers.problem import Nurse, Problem, Shift
from solvers.rules import Cover
from solvers.search import POLL_SECONDS


def warm_up() -> None:
    """Make the kernels ready, so that no search spends its time on that."""
    _warming().result()


def warmed_up(should_stop: Callable[[], bool]) -> bool:
    """Wait for the kernels until told to stop. They go on compiling for the next search."""
    while not wait([_warming()], POLL_SECONDS).done:
        if should_stop():
            return False
    warm_up()
    return True


@cache
def _warming() -> Future[None]:
    pool = ThreadPoolExecutor(1, "compile kernels")
    future = pool.submit(_run_every_kernel)
    pool.shutdown(wait=False)
    return future


def _run_every_kernel() -> None:
    shifts, nurses = (Shift(id="D", minutes=480),), (Nurse(id="a"),)
    problem = Problem(days=1, shifts=shifts, nurses=nurses, rules=(Cover(period="D", min=1),))
    compiled = compile_problem(problem)
    assert compiled is not None
    workshop = set_up(compiled)
    assert workshop is not None
    chain = Chain(workshop, Recipe(), (0,), None)
    chain.construct(lambda: False)
    chain.repair(1.0, 100)
