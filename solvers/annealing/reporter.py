"""Offers the chains' best rosters to the search, rarely enough not to slow the chains."""

import math
import time

from solvers.annealing.chain import Chain
from solvers.compiled import SCALE, Compiled
from solvers.search import Search

LEAST_PAUSE_SECONDS = 0.25
PAUSE = 20
"""The evaluator holds the GIL, so after an offer this many times its duration must pass."""
SAFETY = 1.5


class RosterReporter:
    def __init__(self, compiled: Compiled, search: Search) -> None:
        self.search = search
        self.reserve = 0.0
        """The seconds to allow for one more offer."""
        self._compiled = compiled
        self._lowest_offered = math.inf
        self._next_offer = 0.0

    @property
    def due(self) -> bool:
        return time.monotonic() >= self._next_offer

    @property
    def _cost_to_beat(self) -> float:
        """A true cost cannot be compared with one whose weights were rounded or capped."""
        rival = self.search.best
        return rival.cost * SCALE if rival and self._compiled.exact else self._lowest_offered

    def offer_best(self, chain: Chain) -> None:
        """Offer the chain's best roster, unless the search has one as good."""
        cost = chain.best_cost
        if cost is None or self._cost_to_beat < cost + 0.5:
            return
        self._lowest_offered = min(self._lowest_offered, cost)
        began = time.monotonic()
        # No other chain is to report while this offer is still being checked.
        self._next_offer = began + max(LEAST_PAUSE_SECONDS, self.reserve)
        self.search.offer(self._compiled.table.decode(chain.best_lines))
        seconds = time.monotonic() - began
        self._next_offer = began + max(LEAST_PAUSE_SECONDS, PAUSE * seconds)
        self.reserve = SAFETY * seconds
