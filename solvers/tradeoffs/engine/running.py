"""Runs a heuristic on each worker, pools their archives, and ends them in time."""

import threading
import time
from collections.abc import Callable
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from contextlib import suppress
from typing import TypeAlias

import numpy as np

from solvers.compiled.duties import DutyTable
from solvers.kernels import HEURISTICS, kernels_ready
from solvers.memory import check_fits, memory_limit
from solvers.problem import Problem
from solvers.search import POLL_SECONDS
from solvers.tradeoffs.engine.archive import CAPACITY, joint_front
from solvers.tradeoffs.engine.candidates import Candidate
from solvers.tradeoffs.engine.core.goals import compile_goals
from solvers.tradeoffs.engine.reporter import FrontReporter
from solvers.tradeoffs.engine.worker import Engine, EngineData
from solvers.tradeoffs.front import FrontSearch

Heuristic: TypeAlias = Callable[[Engine], None]
"""One run of the paper's algorithm. It is run again, with the same archive, while there is time."""

BYTES_PER_COST, BYTES_PER_ARCHIVED_CELL = 18, 8
"""With the copies that compiling and pooling make."""
POOLING_SECONDS = 0.25
POOLING_PAUSE = 50
"""Pooling holds the GIL, so a worker waits this many times its duration before the next."""


class _SearchOverError(Exception):
    """Unwinds a heuristic when the search is over."""


def run(heuristic: Heuristic, problem: Problem, search: FrontSearch) -> None:
    _check_fits(problem, search.workers)
    if not kernels_ready([HEURISTICS], search.should_stop):
        return
    goals = compile_goals(problem, search.should_stop)
    if goals is None:
        return
    if goals.contradictory:
        search.prove_infeasible()
        return
    _Workers(EngineData.set_up(goals), search).run(heuristic)


def _check_fits(problem: Problem, workers: int) -> None:
    """Each objective has a cost for every duty of a cell, and each worker an archive."""
    costs = len(DutyTable(problem)) * (len(problem.objectives) + 1) * BYTES_PER_COST
    archives = workers * CAPACITY * BYTES_PER_ARCHIVED_CELL
    check_fits(problem, len(problem.nurses) * problem.days * (costs + archives), memory_limit())


class _Workers:
    """With `iterations`, the workers share no rosters, which makes the run repeatable."""

    def __init__(self, data: EngineData, search: FrontSearch) -> None:
        self._data, self._search = data, search
        self._reporter = FrontReporter(data.goals, search)
        self._front: list[Candidate] = []
        self._over, self._lock = threading.Event(), threading.Lock()
        self._next_pooling: dict[Engine, float] = {}

    def run(self, heuristic: Heuristic) -> None:
        search, given = self._search, self._search.front
        with ThreadPoolExecutor(search.workers, "heuristic") as pool:
            jobs = [pool.submit(self._work, heuristic, number) for number in range(search.workers)]
            try:
                while not self._time_is_up():
                    done, running = wait(jobs, POLL_SECONDS, FIRST_EXCEPTION)
                    if not running or any(job.exception() for job in done):
                        break
                    self._reporter.report(self._front)
                finished = all(job.done() for job in jobs)
            finally:
                self._over.set()
        found = [member for job in jobs for member in job.result()]
        if finished:
            # Which rosters were reported on the way did depend on the clock.
            search.keep_only(())
            for solution in given:
                search.offer(solution.roster)
        else:
            found = self._front + found
        self._reporter.report_final(joint_front(self._data.goals, found))

    def _time_is_up(self) -> bool:
        reserve = self._reporter.reserve(len(self._front)) if self._front else 0.0
        return self._search.should_stop() or self._search.remaining <= reserve + POLL_SECONDS

    def _work(self, heuristic: Heuristic, number: int) -> list[Candidate]:
        search, table = self._search, self._data.goals.table
        start = table.encode(search.start).astype(np.int32) if search.start else None
        engine = Engine(self._data, (search.seed, number), self._checkpoint, start)
        with suppress(_SearchOverError):
            while True:
                heuristic(engine)
        return engine.archive.members()

    def _checkpoint(self, engine: Engine) -> None:
        limit = self._search.iterations
        if self._over.is_set() or (limit is not None and engine.iterations > limit):
            raise _SearchOverError
        began = time.monotonic()
        if began < self._next_pooling.get(engine, 0) or not (len(engine.archive) or self._front):
            return
        with self._lock:
            pooled = [*self._front, *engine.archive.members()]
            self._front = front = joint_front(self._data.goals, pooled)
        if limit is None:
            engine.archive.replace(front)
        pause = max(POOLING_SECONDS, POOLING_PAUSE * (time.monotonic() - began))
        self._next_pooling[engine] = began + min(pause, self._search.remaining / 2 + POLL_SECONDS)
