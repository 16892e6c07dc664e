"""A worker's search for options.

`auto` makes far better rosters of a whole ward than any trade-off method does from nothing. So it
finds the usual roster and one that favours each axis, and the method fills in from those.
"""

import time
from collections.abc import Iterable
from contextlib import suppress

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduler.diagnosis.clashes import impossible_pin, summary
from scheduler.jobs.reporter import Reporter
from scheduler.models import Job
from scheduler.options.axes import TradeOffAxis, axes_of, cost_on, favouring, trading
from scheduler.options.choosing import EMPHASIS, CandidateRoster, options_among
from scheduler.options.figures import figures_of
from scheduler.options.job import Options, OptionsQuestion
from solvers.errors import ProblemError
from solvers.evaluation import vet
from solvers.methods import TRADE_OFFS, solve
from solvers.pins import with_pins
from solvers.problem import Problem
from solvers.result import Progress, Result, Solution
from solvers.roster import Roster
from solvers.tradeoffs.front import FrontSearch

USUAL_SHARE, FAVOURING_SHARE = 0.3, 0.45
MOST_JUDGED = 150
"""Of the method's rosters, the cheapest so many are evaluated in full."""


def search(job: Job, question: OptionsQuestion, reporter: Reporter[Options]) -> Options:
    if clash := impossible_pin(job.snapshot.problem, job.pinned):
        return Options(outcome="impossible", reason=clash)
    return _OptionSearch(job, question, reporter).run()


class _OptionSearch:
    def __init__(self, job: Job, question: OptionsQuestion, reporter: Reporter[Options]) -> None:
        self._job, self._question, self._reporter = job, question, reporter
        self._deadline = time.monotonic() + job.time_limit
        self._problem = with_pins(job.snapshot.problem, job.pinned)
        axes, wanted = axes_of(job.snapshot.problem), question.axes
        self._traded = tuple(axis for axis in axes if axis.key in wanted)
        self._others = tuple(axis for axis in axes if axis.key not in wanted)
        self._found: list[Solution] = []
        self._judged: list[CandidateRoster] = []

    def run(self) -> Options:
        earlier = so_far.options if (so_far := Options.of(self._job)) else ()
        self._keep([self._job.start_cells, *(option.cells for option in earlier)])
        self._reporter.report(_("Looking for the usual roster…"))
        result = self._generate(self._problem, USUAL_SHARE * self._job.time_limit)
        if result.status == "unknown":
            result = self._generate(self._problem, self._left())
        if not self._found:
            if result.conflict:
                reason = summary(self._job.snapshot, self._job.pinned, [result.conflict])
                return Options(outcome="impossible", reason=reason)
            return Options(outcome="not_found", cut_short=self._reporter.should_stop())
        cramped = self._left() <= 0
        for axis in self._traded:
            self._favour(axis)
        whole_front = self._fill_in()
        return self._options(
            whole_front=whole_front, cut_short=cramped or self._reporter.should_stop()
        )

    def _favour(self, axis: TradeOffAxis) -> None:
        text = _("Looking for a roster that does better in “%(axis)s”…") % {"axis": axis.name}
        self._reporter.report(text, self._options(cut_short=True))
        seconds = FAVOURING_SHARE * self._job.time_limit / len(self._traded)
        self._generate(favouring(self._problem, axis, EMPHASIS), seconds)

    def _generate(self, problem: Problem, seconds: float) -> Result:
        def cost(solution: Solution) -> float:
            goals = problem.objectives
            return sum(goal.signed_weight * solution.objectives[goal.id] for goal in goals)

        result = solve(
            problem,
            time_limit=min(seconds, self._left()),
            seed=self._question.seed,
            start=min(self._found, key=cost).roster if self._found else self._job.start_cells,
            should_stop=self._reporter.should_stop,
        )
        self._keep(solution.roster for solution in result.solutions)
        return result

    def _fill_in(self) -> int | None:
        """Run the trade-off method. Returns the size of its front, if that is proved complete."""

        def tell(progress: Progress) -> None:
            text = ngettext(
                "Looking for more options: %(count)d roster to choose from…",
                "Looking for more options: %(count)d rosters to choose from…",
                len(progress.front),
            )
            self._reporter.report(text % {"count": len(progress.front)})

        self._reporter.report(_("Looking for more options…"), self._options(cut_short=True))
        problem = trading(self._problem, self._traded)
        method = FrontSearch(
            problem,
            time_limit=self._left(),
            seed=self._question.seed,
            start=min(self._found, key=lambda solution: solution.cost).roster,
            on_progress=tell,
            should_stop=self._reporter.should_stop,
        )
        for solution in self._found:
            method.offer(solution.roster)
        # A ward that is too large for the method still has the options found so far.
        with suppress(ProblemError):
            if not method.should_stop():
                TRADE_OFFS[self._question.solver](problem, method)
        cheapest = sorted(method.front, key=lambda solution: solution.cost)[:MOST_JUDGED]
        self._keep(solution.roster for solution in cheapest)
        return len(method.front) if method.status == "optimal" else None

    def _keep(self, rosters: Iterable[Roster]) -> None:
        for solution in filter(None, (vet(self._problem, roster) for roster in rosters)):
            if all(solution.roster != other.roster for other in self._found):
                self._found.append(solution)
                self._judged.append(self._judge(solution))

    def _judge(self, solution: Solution) -> CandidateRoster:
        axes, wages = (*self._traded, *self._others), self._question.wages
        return CandidateRoster(
            cells=solution.roster,
            figures=figures_of(self._job.snapshot, axes, wages, solution.roster),
            costs=[cost_on(self._problem, axis, solution.objectives) for axis in self._traded],
            cost=solution.cost,
        )

    def _options(self, *, cut_short: bool, whole_front: int | None = None) -> Options:
        options = options_among(self._judged, self._traded, self._others)
        return Options(
            outcome="found",
            traded=self._traded,
            others=self._others,
            options=options,
            # The proof is about weighted costs, and rosters that differ in those can look alike.
            proved=whole_front == len(options),
            cut_short=cut_short,
        )

    def _left(self) -> float:
        return max(0.0, self._deadline - time.monotonic())
