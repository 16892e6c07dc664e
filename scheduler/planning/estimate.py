"""What counting says at once about how many nurses a period takes."""

from dataclasses import dataclass
from typing import NamedTuple

from django.utils.translation import gettext as _

from scheduler.planning.candidates import Candidates, preferred_hours_as_musts
from scheduler.planning.reasons import Reasons
from solvers.staffing.counting import Load, binding, fewest, heaviest_of_each_crew, worst_shortage
from wards.problems import Recipe


class Count(NamedTuple):
    who: str
    nurses: int
    able: int
    """How many of the staff can do it."""
    reason: str


@dataclass(frozen=True)
class Estimate:
    least: int
    decisive: list[Count]
    """They add up to `least`."""
    others: list[Count]
    shortage: str
    """Why the staff cannot be enough, if counting shows that."""
    without_overtime: "Estimate | None"
    """For a ward that has preferred limits on hours."""


def estimate(recipe: Recipe, *, no_overtime: bool = False) -> Estimate:
    candidates = Candidates(recipe, no_overtime=no_overtime)
    loads, staff, words = candidates.pool.loads, candidates.staff, Reasons(candidates.everyone)

    def count(load: Load) -> Count:
        who = words.crew(load) or _("All nurses")
        return Count(who, load.fewest, len(staff & load.crew.nurses), words.bound(load))

    decisive, short = binding(loads), worst_shortage(loads, staff)
    others = [load for load in heaviest_of_each_crew(loads) if load not in decisive]
    optional = not no_overtime and preferred_hours_as_musts(candidates.everyone.problem)
    return Estimate(
        least=fewest(decisive),
        decisive=list(map(count, decisive)),
        others=[count(load) for load in others if load.fewest and words.crew(load)],
        shortage=words.shortage(short, staff) if short else "",
        without_overtime=estimate(recipe, no_overtime=True) if optional else None,
    )
