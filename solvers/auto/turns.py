"""Shares the threads' time among tactics, by each one's share and its recent savings."""

import logging
import math
import threading
import time
from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass

from solvers.auto.state import PortfolioState
from solvers.errors import ProblemError

URGENT = math.inf
POLL_SECONDS = 0.02
PATIENCE_SECONDS = 0.6
"""How long to wait for the threads once the search is over."""
RECENT_TURNS = 6
LEAST_SCORE = 0.2
"""Still gives time to a tactic that has saved nothing lately, since that may change."""
DECAY = 0.6

logger = logging.getLogger(__name__)


@dataclass
class Tactic:
    name: str
    run: Callable[[], object]
    """Take one turn, of a length that the tactic chooses."""
    share: Callable[[], float]
    """Its share of the time at present: 0 for none, `URGENT` to go before all shares."""
    alone: bool = True
    """Whether just one thread at a time may run it."""
    score: float = 0.5
    """Its recent savings per second, as a share of the best recent ones."""
    virtual_time: float = math.nan
    """The time it has had, divided by its share and score. The least goes next."""
    running: int = 0
    failed: bool = False


class Turns:
    def __init__(self, tactics: Sequence[Tactic], state: PortfolioState) -> None:
        """Of urgent tactics, and of those with equal virtual times, the earlier one goes first."""
        self._tactics, self._state, self._search = tactics, state, state.search
        self._lock = threading.Lock()
        self._rates: deque[float] = deque(maxlen=RECENT_TURNS)
        self._clock = 0.0
        self.errors: list[Exception] = []

    def run(self, threads: int, hopeless: Callable[[], bool]) -> None:
        """Until the search stops, or `hopeless` says that no tactic can ever run."""
        pool = ThreadPoolExecutor(threads, "auto")
        workers = [pool.submit(self._keep_running) for _ in range(threads)]
        pool.shutdown(wait=False)
        try:
            while not self._search.should_stop() and not hopeless():
                if wait(workers, POLL_SECONDS, "FIRST_EXCEPTION").done:
                    break
            for worker in wait(workers, PATIENCE_SECONDS).done:
                worker.result()
        finally:
            self._search.closed = True
        if self._search.callers_error:
            raise self._search.callers_error

    def _keep_running(self) -> None:
        while not self._search.should_stop():
            with self._lock:
                tactic, share = self._choose()
            if tactic:
                self._take_turn(tactic, share)
            else:
                time.sleep(POLL_SECONDS)

    def _choose(self) -> tuple[Tactic | None, float]:
        free = (t for t in self._tactics if not t.failed and not (t.alone and t.running))
        claims = [(tactic, share) for tactic in free if (share := tactic.share())]
        if not claims:
            return None, 0.0
        for tactic, share in claims:
            if share != URGENT and math.isnan(tactic.virtual_time):
                # With this start, a short search ends before the small shares have had a turn.
                tactic.virtual_time = self._clock + self._charge(tactic, share, self._state.turn())
        tactic, share = min(claims, key=lambda claim: self._priority(*claim))
        if share != URGENT:
            # A tactic earns no credit for the time in which it could not run.
            self._clock = tactic.virtual_time = max(tactic.virtual_time, self._clock)
        tactic.running += 1
        return tactic, share

    def _priority(self, tactic: Tactic, share: float) -> float:
        if share == URGENT:
            return -math.inf
        return tactic.virtual_time + self._charge(
            tactic, share, tactic.running * self._state.turn()
        )

    @staticmethod
    def _charge(tactic: Tactic, share: float, seconds: float) -> float:
        return seconds / (share * (LEAST_SCORE + tactic.score))

    def _take_turn(self, tactic: Tactic, share: float) -> None:
        search, began = self._search, time.monotonic()
        search.turn.saving, search.turn.is_over = 0.0, None
        try:
            tactic.run()
        except Exception as error:
            # One method's failure must not cost the user what the others can find.
            if not isinstance(error, ProblemError) and error is not search.callers_error:
                logger.exception("The tactic %r failed", tactic.name)
            tactic.failed = True
            self.errors.append(error)
        search.turn.is_over = None
        seconds = max(time.monotonic() - began, POLL_SECONDS)
        with self._lock:
            tactic.running -= 1
            if share != URGENT:
                self._record(tactic, share, seconds, search.turn.saving)
        figures = (seconds, search.turn.saving, search.best and search.best.cost, search.bound)
        logger.debug(
            "%.1f %s: %.1f s, saved %g, cost %s, bound %s", search.elapsed, tactic.name, *figures
        )

    def _record(self, tactic: Tactic, share: float, seconds: float, saving: float) -> None:
        rate = saving / seconds
        self._rates.append(rate)
        reward = rate / max(self._rates) if rate else 0.0
        tactic.score = DECAY * tactic.score + (1 - DECAY) * reward
        tactic.virtual_time += self._charge(tactic, share, seconds)
