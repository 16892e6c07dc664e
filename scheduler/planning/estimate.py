"""What counting says at once about how many nurses a period takes."""

from dataclasses import dataclass
from typing import NamedTuple

from django.utils.translation import gettext as _

from scheduler.planning.candidates import StaffPool, preferred_hours_as_musts
from solvers.capacity import Capacity, Load, Shortage, binding, fewest
from solvers.wording import Names, all_of
from wards.capacity import Headlines
from wards.capacity.counts import CountWording
from wards.problems import ProblemInputs


class NursesNeeded(NamedTuple):
    who: str
    nurses: int
    able: int
    """How many of the staff can do it."""
    reason: str


@dataclass(frozen=True)
class Estimate:
    least: int
    decisive: list[NursesNeeded]
    """They add up to `least`."""
    others: list[NursesNeeded]
    shortage: str
    """Why the staff cannot do it, if counting shows that."""
    too_few: bool
    """Whether that is for want of nurses, and not of room for them."""
    without_overtime: "Estimate | None"
    """For a ward that has preferred limits on hours."""


def estimate(inputs: ProblemInputs, *, no_overtime: bool = False) -> Estimate:
    candidates = StaffPool(inputs, no_overtime=no_overtime)
    pool, staff, layout = candidates.pool, candidates.staff, candidates.everyone.layout
    words, levels = CountWording(Names(pool.problem)), pool.problem.skills

    def who(load: Load) -> str:
        crew = all_of([layout.level[key].name for key in load.crew.skills]) or words.crew(load.crew)
        return _(", ").join(filter(None, [crew, words.only_some_can_work(load)]))

    def count(load: Load) -> NursesNeeded:
        able = len(staff & load.crew.nurses)
        return NursesNeeded(who(load) or _("All nurses"), load.fewest, able, words.bound(load))

    def is_worth_listing(load: Load) -> bool:
        """Of several levels together, only the highest."""
        skills = load.crew.skills
        return bool(load.fewest and who(load)) and (
            len(skills) < 2 or skills == levels[: len(skills)]
        )

    heaviest = pool.capacity.heaviest_loads()
    decisive = binding(heaviest)
    others = [load for load in heaviest if load not in decisive]
    own = pool.problem_for(staff)
    misfit = Capacity(own).first_misfit()
    optional = not no_overtime and preferred_hours_as_musts(candidates.everyone.problem)
    return Estimate(
        least=fewest(decisive),
        decisive=list(map(count, decisive)),
        others=[count(load) for load in others if is_worth_listing(load)],
        shortage=Headlines(own).in_full(misfit) if misfit else "",
        too_few=isinstance(misfit, Shortage),
        without_overtime=estimate(inputs, no_overtime=True) if optional else None,
    )
