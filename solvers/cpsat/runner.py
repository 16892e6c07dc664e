"""Runs CP-SAT on a thread of its own, so that the caller can watch the clock and report."""

import threading
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Literal, TypeAlias

from ortools.sat.python import cp_model

Outcome: TypeAlias = Literal["optimal", "infeasible", "stopped"]

POLL_SECONDS = 0.02
PATIENCE_SECONDS = 0.4
"""How long to wait for a solver that was told to stop. In a long presolve it does not react."""


class _Callback(cp_model.CpSolverSolutionCallback):
    """Holds the newest solution and bound, so that the solver never waits for the evaluator."""

    def __init__(self) -> None:
        super().__init__()
        self._lock = threading.Lock()
        self._values: Sequence[int] | None = None
        self._bound: float | None = None

    def on_solution_callback(self) -> None:
        values = list(self.response_proto.solution)
        with self._lock:
            self._values = values

    def on_bound(self, bound: float) -> None:
        with self._lock:
            self._bound = bound

    def deliver(
        self, on_solution: Callable[[Sequence[int]], object], on_bound: Callable[[float], object]
    ) -> None:
        with self._lock:
            values, bound = self._values, self._bound
            self._values = self._bound = None
        if values is not None:
            on_solution(values)
        if bound is not None:
            on_bound(bound)


def run(
    solver: cp_model.CpSolver,
    model: cp_model.CpModel,
    should_stop: Callable[[], bool],
    on_solution: Callable[[Sequence[int]], object],
    on_bound: Callable[[float], object] = lambda bound: None,
) -> Outcome:
    """Solve until proved or stopped. All three callbacks run on the calling thread."""
    callback = _Callback()
    solver.best_bound_callback = callback.on_bound
    solver.parameters.catch_sigint_signal = False
    executor = ThreadPoolExecutor(1, thread_name_prefix="cpsat")
    solving = executor.submit(solver.solve, model, callback)
    executor.shutdown(wait=False)
    try:
        while not wait([solving], POLL_SECONDS).done and not should_stop():
            callback.deliver(on_solution, on_bound)
    finally:
        # Asked again and again, since a solver that has not yet begun forgets the request.
        give_up = time.monotonic() + PATIENCE_SECONDS
        while not solving.done() and time.monotonic() < give_up:
            solver.stop_search()
            wait([solving], POLL_SECONDS)
    status = solving.result() if solving.done() else cp_model.UNKNOWN
    if status == cp_model.MODEL_INVALID:
        raise RuntimeError(f"CP-SAT refused the model: {solver.solution_info()}")
    if status == cp_model.INFEASIBLE:
        return "infeasible"
    if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        callback.on_bound(solver.best_objective_bound)
    callback.deliver(on_solution, on_bound)
    return "optimal" if status == cp_model.OPTIMAL else "stopped"
