"""Two rosters of a period, figure by figure."""

from functools import partial
from typing import NamedTuple

from django.utils.translation import gettext as _

from scheduler.rosters.counts import Unit, counts_of, measure_of, pay, with_unit
from scheduler.rosters.drafts import fit
from scheduler.rosters.open_shifts import is_open_shift, open_count
from scheduler.rosters.tallies import wishes
from solvers.evaluation import evaluate
from solvers.roster import Roster
from wards.models import Nurse
from wards.snapshot import Snapshot


class Figure(NamedTuple):
    name: str
    first: float
    second: float
    more_is_better: bool = False
    unit: Unit = ""

    @property
    def first_text(self) -> str:
        return with_unit(self.first, self.unit)

    @property
    def second_text(self) -> str:
        return with_unit(self.second, self.unit)

    @property
    def first_wins(self) -> bool:
        return self.first > self.second if self.more_is_better else self.first < self.second

    @property
    def second_wins(self) -> bool:
        return self.first != self.second and not self.first_wins


def compare(snapshot: Snapshot, first: Roster, second: Roster) -> list[Figure]:
    """Both are judged by the one snapshot's rules, or the figures would not be comparable."""
    rosters = [fit(cells, snapshot.layout) for cells in (first, second)]
    evaluations = [evaluate(snapshot.problem, cells) for cells in rosters]
    met = [
        sum(wish.met for made in wishes(snapshot, evaluation).values() for wish in made)
        for evaluation in evaluations
    ]
    broken = [sum(not is_open_shift(found) for found in each.breaches) for each in evaluations]
    unfilled = [open_count(snapshot, cells) for cells in rosters]
    one, other = map(partial(counts_of, snapshot), rosters, evaluations)
    measures = {goal: measure_of(goal) for goal in one}
    return [
        Figure(_("Broken rules"), broken[0], broken[1]),
        Figure(_("Open shifts"), unfilled[0], unfilled[1]),
        Figure(_("Nurses' wishes met"), met[0], met[1], more_is_better=True),
        *(
            Figure(name, one[goal], other[goal], unit=unit)
            for goal, (name, unit) in measures.items()
        ),
        *_wages(snapshot, rosters),
    ]


def _wages(snapshot: Snapshot, rosters: list[dict[str, list[str]]]) -> list[Figure]:
    """A snapshot holds wages only as weights."""
    if all(goal.id != "wages" for goal in snapshot.problem.objectives):
        return []
    paid = Nurse.objects.filter(pk__in=[n.pk for n in snapshot.layout.nurses]).exclude(wage=None)
    wages = {nurse.key: float(nurse.wage or 0) for nurse in paid}
    first, second = (round(pay(snapshot.layout, wages, cells)) for cells in rosters)
    return [Figure(_("Wages, at today's rates"), first, second)] if wages else []
