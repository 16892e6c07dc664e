"""The worker's answer to "How many nurses do I need?"."""

import time

from django.utils.translation import gettext as _

from scheduler.jobs.reporter import Reporter
from scheduler.models import Job
from scheduler.planning.candidates import StaffPool
from scheduler.planning.job import MinimumAnswer, MinimumQuestion
from solvers.capacity import binding, fewest
from solvers.methods import solve
from solvers.roster import Roster
from solvers.staffing.pool import Size
from solvers.staffing.smallest import Staffing, smallest_team
from wards.problems import ProblemInputs

POLISH_SHARE = 0.1
MOST_POLISH_SECONDS = 10


def search(job: Job, question: MinimumQuestion, reporter: Reporter[MinimumAnswer]) -> MinimumAnswer:
    polish_seconds = min(POLISH_SHARE * job.time_limit, MOST_POLISH_SECONDS)
    search_until = time.monotonic() + job.time_limit - polish_seconds
    inputs = ProblemInputs.from_data(question.recipe)
    candidates = StaffPool(inputs, no_overtime=question.no_overtime).widened()

    def tell(found: Staffing) -> None:
        doing = _("Looking for a smaller team…") if found.size else _("Looking for a team…")
        reporter.report(doing, _answer(candidates, found, found.roster))

    found = smallest_team(
        candidates.pool,
        time_limit=search_until - time.monotonic(),
        on_progress=tell,
        should_stop=reporter.should_stop,
    )
    if found.roster is None:
        return _answer(candidates, found, None)
    reporter.report(
        _("Fitting the roster to the wishes…"), _answer(candidates, found, found.roster)
    )
    polished = solve(
        candidates.with_preferences(frozenset(found.roster)),
        time_limit=polish_seconds,
        start=found.roster,
        should_stop=reporter.should_stop,
    )
    return _answer(candidates, found, polished.solutions[0].roster)


def _answer(candidates: StaffPool, found: Staffing, roster: Roster | None) -> MinimumAnswer:
    least = found.least and _least(candidates, found.least)
    return MinimumAnswer(reach=candidates.reach, least=least, size=found.size, roster=roster)


def _least(candidates: StaffPool, bound: Size) -> Size:
    # Teams with more added nurses than the pool has of one kind were not all looked at.
    bound = min(bound, Size(candidates.reach + 1, 0))
    # A proof that more must be added says nothing of the total, for which the counts still hold.
    counted = fewest(binding(candidates.pool.loads))
    return max(bound, Size(bound.added, max(bound.added, counted)))
