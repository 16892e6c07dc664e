"""Two rosters of a period, figure by figure."""

from typing import NamedTuple

from django.utils.translation import gettext as _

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
    return [
        Figure(_("Broken rules"), len(one.breaches), len(other.breaches)),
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
