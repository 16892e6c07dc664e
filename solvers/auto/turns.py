"""Shares the threads' time among tactics, by what each promises and what it has brought."""

import logging
import math
import threading
import time
from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass

from solvers.auto.situation import Situation
from solvers.errors import ProblemError

URGENT = math.inf
POLL_SECONDS = 0.02
PATIENCE_SECONDS = 0.6
"""How long to wait for the threads once the search is over."""
RECENT_TURNS = 6
LEAST_MERIT = 0.2
"""Keeps a tactic in play that has brought nothing lately, since that may change."""
MEMORY = 0.6

logger = logging.getLogger(__name__)


@dataclass
class Tactic:
    name: str
    play: Callable[[], object]
    """Take one turn, of a length that the tactic chooses."""
    share: Callable[[], float]
    """Its claim on the time at present: 0 for none, `URGENT` to go before all shares."""
    alone: bool = True
    """Whether just one thread at a time may play it."""
    merit: float = 0.5
    """Its recent savings per second, as a share of the best recent ones."""
    debt: float = math.nan
    """The time it has had, over its share and merit. The tactic with the least goes next."""
    players: int = 0
    retired: bool = False


class Turns:
    def __init__(self, tactics: Sequence[Tactic], situation: Situation) -> None:
        """Of urgent tactics, and of those with equal debts, the earlier one goes first."""
        self._tactics, self._situation, self._search = tactics, situation, situation.search
        self._lock = threading.Lock()
        self._rates: deque[float] = deque(maxlen=RECENT_TURNS)
        self._clock = 0.0
        self.errors: list[Exception] = []

    def run(self, threads: int, hopeless: Callable[[], bool]) -> None:
        """Until the search stops, or `hopeless` says that no tactic can ever be played."""
        pool = ThreadPoolExecutor(threads, "auto")
        players = [pool.submit(self._keep_playing) for _ in range(threads)]
        pool.shutdown(wait=False)
        try:
            while not self._search.should_stop() and not hopeless():
                if wait(players, POLL_SECONDS, "FIRST_EXCEPTION").done:
                    break
            for player in wait(players, PATIENCE_SECONDS).done:
                player.result()
        finally:
            self._search.closed = True
        if self._search.callers_error:
            raise self._search.callers_error

    def _keep_playing(self) -> None:
        while not self._search.should_stop():
            with self._lock:
                tactic, share = self._choose()
            if tactic:
                self._play(tactic, share)
            else:
                time.sleep(POLL_SECONDS)

    def _choose(self) -> tuple[Tactic | None, float]:
        free = (t for t in self._tactics if not t.retired and not (t.alone and t.players))
        claims = [(tactic, share) for tactic in free if (share := tactic.share())]
        if not claims:
            return None, 0.0
        for tactic, share in claims:
            if share != URGENT and math.isnan(tactic.debt):
                # With this start, a short search ends before the small shares have had a turn.
                tactic.debt = self._clock + self._charge(tactic, share, self._situation.turn())
        tactic, share = min(claims, key=lambda claim: self._standing(*claim))
        if share != URGENT:
            # A tactic earns no credit for the time in which it could not be played.
            self._clock = tactic.debt = max(tactic.debt, self._clock)
        tactic.players += 1
        return tactic, share

    def _standing(self, tactic: Tactic, share: float) -> float:
        if share == URGENT:
            return -math.inf
        return tactic.debt + self._charge(tactic, share, tactic.players * self._situation.turn())

    @staticmethod
    def _charge(tactic: Tactic, share: float, seconds: float) -> float:
        return seconds / (share * (LEAST_MERIT + tactic.merit))

    def _play(self, tactic: Tactic, share: float) -> None:
        search, began = self._search, time.monotonic()
        search.turn.saving, search.turn.is_over = 0.0, None
        try:
            tactic.play()
        except Exception as error:
            # One method's failure must not cost the user what the others can find.
            if not isinstance(error, ProblemError) and error is not search.callers_error:
                logger.exception("The tactic %r failed", tactic.name)
            tactic.retired = True
            self.errors.append(error)
        search.turn.is_over = None
        seconds = max(time.monotonic() - began, POLL_SECONDS)
        with self._lock:
            tactic.players -= 1
            if share != URGENT:
                self._settle(tactic, share, seconds, search.turn.saving)
        figures = (seconds, search.turn.saving, search.best and search.best.cost, search.bound)
        logger.debug(
            "%.1f %s: %.1f s, saved %g, cost %s, bound %s", search.elapsed, tactic.name, *figures
        )

    def _settle(self, tactic: Tactic, share: float, seconds: float, saving: float) -> None:
        rate = saving / seconds
        self._rates.append(rate)
        reward = rate / max(self._rates) if rate else 0.0
        tactic.merit = MEMORY * tactic.merit + (1 - MEMORY) * reward
        tactic.debt += self._charge(tactic, share, seconds)
