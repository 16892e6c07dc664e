"""Annealing's tactics: the first legal roster, coolings from scratch, and reheating the best."""

from functools import partial
from typing import TYPE_CHECKING

from solvers.auto.state import PortfolioState
from solvers.auto.turns import URGENT, Tactic
from solvers.kernels import ANNEALING
from solvers.roster import Roster

if TYPE_CHECKING:
    from solvers.annealing import Annealer

HEATS = {0.3: 0.6, 0.5: 1.2, 0.7: 2.0}
"""Each heat from which the best roster is cooled again, with the length of its turn."""
GENTLE_HEAT = 0.3
LONG_SHARE, HUGE_SHARE = 0.35, 0.85
"""Of the remaining time, for the one long cooling. A huge roster is far from settled by then."""
LONGEST_IN_TURNS = 40


class Annealing:
    def __init__(self, state: PortfolioState) -> None:
        self._state, self._search = state, state.search
        self._annealer: Annealer | None = None
        self._prepared = False
        self._coolings = 0
        self.attempts = 0
        """How many searches for a first legal roster have ended."""

    @property
    def preparing(self) -> bool:
        """Loading holds the GIL, so other methods' loading would only delay the first roster."""
        if self._prepared:
            return False
        return ANNEALING.available() or (self._state.huge and not ANNEALING.has_cache)

    @property
    def ready(self) -> bool:
        return self._annealer is not None

    @property
    def failed(self) -> bool:
        return self._prepared and not self.ready

    def tactics(self) -> list[Tactic]:
        def improving(share: float) -> float:
            return share if self.ready and self._search.best else 0

        def reheating() -> float:
            return improving(0.3 if self._state.dives_lead else 1)

        def cooling() -> float:
            due = self._coolings < (1 if self._state.dives_lead else 2)
            return improving(URGENT if due else 0)

        def searching() -> float:
            return 1 if self.ready and not self._search.best else 0

        return [
            Tactic("load annealing", self._prepare, lambda: URGENT if self.preparing else 0),
            Tactic("repair", self._repair, searching, alone=False),
            Tactic("cool", self._cool, cooling),
            *(
                Tactic(f"reheat {heat}", partial(self._reheat, heat), reheating, False)
                for heat in HEATS
            ),
        ]

    def anneal_gently(self, roster: Roster, seconds: float) -> None:
        """Anneal another method's roster gently, whether or not it is legal."""
        if self._annealer:
            self._annealer.improve(seconds, roster, GENTLE_HEAT)

    def _prepare(self) -> None:
        from solvers.annealing import Annealer

        try:
            if ANNEALING.available():
                ANNEALING.load()
            compiled = self._state.compiled()
            self._annealer = Annealer.prepare(compiled, self._search) if compiled else None
        finally:
            self._prepared = True

    def _repair(self) -> None:
        assert self._annealer is not None
        self._search.turn.is_over = lambda: self._search.best is not None
        seconds = 2 * self._state.shortest_turn * 2**self.attempts
        # A start can be a dead end, so only every other attempt is from it.
        self._annealer.find_legal(seconds, None if self.attempts % 2 else self._search.start)
        self.attempts += 1

    def _cool(self) -> None:
        """A short cooling for whoever stops early, then a long one."""
        assert self._annealer is not None
        if not self._state.huge:
            # On a huge roster a dive leads only because the long cooling is still hot.
            self._search.turn.is_over = lambda: self._state.dives_lead
        longest = LONGEST_IN_TURNS * self._state.shortest_turn
        share = HUGE_SHARE if self._state.huge else LONG_SHARE
        long = min(longest, share * self._search.remaining)
        self._annealer.improve(long if self._coolings else min(long, self._state.turn()))
        self._coolings += 1

    def _reheat(self, heat: float) -> None:
        best = self._search.best
        assert self._annealer is not None
        assert best is not None
        self._annealer.improve(self._state.turn(HEATS[heat]), best.roster, heat)
