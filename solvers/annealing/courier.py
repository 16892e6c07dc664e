"""Takes the chains' rosters to the search, seldom enough to leave the time to the chains."""

import time

from solvers.annealing.chain import Chain
from solvers.compiled import SCALE
from solvers.compiled.duties import DutyTable
from solvers.search import Search

LEAST_PAUSE_SECONDS = 0.25
PAUSE = 20
"""The evaluator holds the GIL, so after an offer this many times its duration must pass."""
SAFETY = 1.5


class Courier:
    def __init__(self, table: DutyTable, search: Search) -> None:
        self.search = search
        self.reserve = 0.0
        """The seconds to allow for one more offer."""
        self._table = table
        self._next_offer = 0.0

    @property
    def rested(self) -> bool:
        return time.monotonic() >= self._next_offer

    def hand_in(self, chain: Chain) -> None:
        """Offer the chain's best roster, unless the search has one as good."""
        cost, rival = chain.best_cost, self.search.best
        if cost is None or (rival and rival.cost * SCALE < cost + 0.5):
            return
        began = time.monotonic()
        # No other chain is to report while this offer is still being checked.
        self._next_offer = began + max(LEAST_PAUSE_SECONDS, self.reserve)
        self.search.offer(self._table.decode(chain.best_lines))
        seconds = time.monotonic() - began
        self._next_offer = began + max(LEAST_PAUSE_SECONDS, PAUSE * seconds)
        self.reserve = SAFETY * seconds
