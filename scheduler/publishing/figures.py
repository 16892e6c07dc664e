"""What each nurse was given, in sums that add up over nurses and over periods."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import astuple, dataclass

from scheduler.publishing.published import wishes_in
from scheduler.rosters.tallies import tally
from solvers.roster import Roster
from wards.snapshot import Snapshot


@dataclass(frozen=True)
class Figures:
    minutes: int = 0
    contract_minutes: int = 0
    contract_days: float = 0
    nights: int = 0
    weekends: int = 0
    holidays: int = 0
    wishes_asked: int = 0
    wishes_met: int = 0

    def __add__(self, other: "Figures") -> "Figures":
        return Figures(*(a + b for a, b in zip(astuple(self), astuple(other), strict=True)))

    @property
    def balance(self) -> int:
        """Minutes above the contract; negative below it."""
        return self.minutes - self.contract_minutes


def figures_of(snapshot: Snapshot, cells: Roster) -> dict[str, Figures]:
    wishes = wishes_in(snapshot, cells)
    figures = {}
    for nurse in snapshot.layout.nurses:
        worked = tally(snapshot.layout, cells[nurse.key])
        figures[nurse.key] = Figures(
            minutes=worked.minutes,
            contract_minutes=nurse.contract_minutes,
            contract_days=nurse.contract_days,
            nights=worked.nights,
            weekends=worked.weekends,
            holidays=worked.holidays,
            wishes_asked=len(wishes[nurse.key]),
            wishes_met=sum(wish.met for wish in wishes[nurse.key]),
        )
    return figures


def add_up(periods: Iterable[Mapping[str, Figures]]) -> defaultdict[str, Figures]:
    sums: defaultdict[str, Figures] = defaultdict(Figures)
    for period in periods:
        for nurse, figures in period.items():
            sums[nurse] += figures
    return sums
