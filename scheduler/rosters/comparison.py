"""Two rosters of a period, figure by figure."""

from functools import partial
from typing import NamedTuple

from django.utils.translation import gettext as _

from scheduler.rosters.counts import Unit, counts_of, measure_of, pay, with_unit
from scheduler.rosters.judged import JudgedRoster
from scheduler.rosters.tallies import wishes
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
    judged = [JudgedRoster(snapshot, cells) for cells in (first, second)]
    rosters, evaluations = [each.cells for each in judged], [each.evaluation for each in judged]
    met = [
        sum(wish.met for made in wishes(snapshot, evaluation).values() for wish in made)
        for evaluation in evaluations
    ]
    one, other = map(partial(counts_of, snapshot), rosters, evaluations)
    measures = {goal: measure_of(goal) for goal in one}
    return [
        Figure(_("Broken rules"), len(judged[0].broken), len(judged[1].broken)),
        Figure(_("Open shifts"), judged[0].open_count, judged[1].open_count),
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
