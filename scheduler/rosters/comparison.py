"""Two rosters of a period, figure by figure."""

from typing import NamedTuple

from django.utils.translation import gettext as _

from scheduler.agency.gaps import is_open_shift, open_count
from scheduler.rosters.drafts import fit
from scheduler.rosters.tallies import wishes
from solvers.evaluation import evaluate
from solvers.roster import Roster
from wards.snapshot import Snapshot


class Figure(NamedTuple):
    name: str
    first: float
    second: float
    more_is_better: bool = False

    @property
    def first_wins(self) -> bool:
        return self.first > self.second if self.more_is_better else self.first < self.second

    @property
    def second_wins(self) -> bool:
        return self.first != self.second and not self.first_wins


def compare(snapshot: Snapshot, first: Roster, second: Roster) -> list[Figure]:
    """Both are judged by the one snapshot's rules, or the figures would not be comparable."""
    one, other = (
        evaluate(snapshot.problem, fit(cells, snapshot.layout)) for cells in (first, second)
    )
    met = [
        sum(wish.met for made in wishes(snapshot, evaluation).values() for wish in made)
        for evaluation in (one, other)
    ]
    broken = [sum(not is_open_shift(found) for found in each.breaches) for each in (one, other)]
    unfilled = [open_count(snapshot, fit(cells, snapshot.layout)) for cells in (first, second)]
    return [
        Figure(_("Broken rules"), broken[0], broken[1]),
        Figure(_("Open shifts"), unfilled[0], unfilled[1]),
        Figure(_("Nurses' wishes met"), met[0], met[1], more_is_better=True),
        *(
            Figure(
                objective.name or objective.id,
                one.objectives[objective.id],
                other.objectives[objective.id],
                more_is_better=objective.sense == "max",
            )
            for objective in snapshot.problem.objectives
        ),
    ]
