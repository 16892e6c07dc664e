"""The question of a search for options, and its answer."""

from dataclasses import dataclass
from typing import Literal

from django.utils.translation import gettext_lazy as _

from scheduler.jobs.data import JobAnswer, Question
from scheduler.jobs.kinds import Kind
from scheduler.options.axes import TradeOffAxis


@dataclass(frozen=True, kw_only=True)
class OptionsQuestion(Question):
    kind = "options"

    axes: list[str]
    """The keys of those to weigh against each other."""
    wages: dict[str, float]
    solver: str
    seed: int


@dataclass(frozen=True, kw_only=True)
class Option:
    letter: str
    cells: dict[str, list[str]]
    figures: dict[str, float]
    """For each axis's key."""
    efficiency: float
    usual: bool
    """The best one by the ward's own weights, which is what Generate looks for."""
    featured: bool

    @property
    def percent(self) -> int:
        """Rounded down, so that only an efficient option shows 100."""
        return int(round(100 * self.efficiency, 4))


@dataclass(frozen=True, kw_only=True)
class Options(JobAnswer):
    outcome: Literal["found", "impossible", "not_found"]
    reason: str = ""
    traded: tuple[TradeOffAxis, ...] = ()
    others: tuple[TradeOffAxis, ...] = ()
    options: tuple[Option, ...] = ()
    """The recommended one first, then the other featured ones."""
    proved: bool = False
    """The front holds every trade-off that there is."""
    cut_short: bool = False

    @property
    def axes(self) -> tuple[TradeOffAxis, ...]:
        return (*self.traded, *self.others)

    def named(self, letter: str) -> Option | None:
        return next((option for option in self.options if option.letter == letter), None)


KIND = Kind(_("Options to choose from"), OptionsQuestion, "scheduler.options.search.search")
