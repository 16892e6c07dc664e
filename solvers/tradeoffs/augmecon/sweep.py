"""The method's stages. Each solve minimises one leading objective under ceilings on the others."""

import math
from collections import Counter
from collections.abc import Sequence

from solvers.cpsat.objective import LARGEST_SUM
from solvers.problem import Problem
from solvers.tradeoffs.augmecon.gaps import Gaps
from solvers.tradeoffs.augmecon.grid import spread_out
from solvers.tradeoffs.augmecon.model import FrontModel, Steps
from solvers.tradeoffs.front import FrontSearch, covers

FIRST_SHARE, PAYOFF_SHARE, POINT_SHARE = 0.15, 0.4, 0.05
"""The most of the time limit for the first roster, the payoff table and one grid point."""
BUILDS_PER_SOLVE = 10
"""A solve that is shorter than so many buildings of the model ends before it has begun."""
LONGER = 1.5
"""After a solve that neither found nor proved anything, each gets this much more time."""
MOST_FRUITLESS = 40
"""So many grid points in a row with no new roster show that the grid has little left to give."""
RESOLUTION = 1000
"""The largest weight of an objective that does not lead."""


class Sweep:
    def __init__(self, problem: Problem, search: FrontSearch) -> None:
        self._problem, self._search = problem, search
        began = search.elapsed
        self._model = model = FrontModel(problem, search)
        self._shortest = BUILDS_PER_SOLVE * (search.elapsed - began)
        self._objectives = range(len(model.scales))
        self._gaps = Gaps([scale.steps.low for scale in model.scales], model.highest)
        self._exact = all(scale.exact for scale in model.scales)

    def find_first_roster(self) -> bool:
        """By the problem's own weights, so that every later solve has a good roster to improve.

        False if that solve ends unproved, which marks a problem as hard.
        """
        search, model = self._search, self._model
        if search.front:
            return True
        goals = zip(self._problem.objectives, model.scales, strict=True)
        worths = [goal.weight * scale.step for goal, scale in goals]
        weights = [max(1, round(RESOLUTION * worth / (max(worths) or 1))) for worth in worths]
        common = math.gcd(*weights)
        weights = [weight // common for weight in weights]
        seconds = FIRST_SHARE * search.time_limit
        bound, ended = model.minimise(weights, model.highest, seconds, until_first_roster=True)
        if bound == math.inf:
            search.prove_infeasible()
        return ended

    def fill_payoff_table(self) -> None:
        """Each objective's optimum, and under it those of the others in turn."""
        search, count = self._search, len(self._objectives)
        until = search.elapsed + PAYOFF_SHARE * search.time_limit
        rows = dict.fromkeys(self._objectives, self._model.highest)
        # Column by column, since the optima matter most. The last objective needs no solve of its
        # own: the augmentation has minimised it.
        for column in range(count - 1):
            for first, ceilings in list(rows.items()):
                if self._over() or (column and search.elapsed >= until):
                    return
                lead = (first + column) % count
                seconds = self._time(PAYOFF_SHARE / count)
                if self._settled(lead, ceilings) or self._lead(lead, ceilings, seconds):
                    rows[first] = _with(ceilings, lead, self._best(lead, ceilings))
                else:
                    del rows[first]

    def spread_over_grid(self) -> None:
        """Ceilings between each objective's best and worst so far, far apart ones first."""
        if self._over():
            return
        lows, highs = self._extremes()
        # The objective with the most values leads, which leaves the smallest grid.
        first = lead = max(self._objectives, key=lambda index: highs[index] - lows[index])
        visited: set[tuple[int, Steps]] = set()
        fruitless, struggling = 0, False
        for shares in spread_out(len(lows) - 1):
            if self._over() or fruitless >= MOST_FRUITLESS:
                return
            ceilings = self._grid_point(lead, shares)
            if struggling:
                ceilings = self._widened(ceilings)
            if (lead, ceilings) in visited or self._settled(lead, ceilings):
                fruitless += 1
                continue
            visited.add((lead, ceilings))
            before = self._search.front
            proved = self._lead(lead, ceilings, self._time(POINT_SHARE))
            fruitless = fruitless + 1 if proved and self._search.front == before else 0
            struggling |= not proved and not self._under(ceilings)
            if not proved and self._search.front == before:
                self._shortest = LONGER * self._time(POINT_SHARE)
            # Where nothing gets proved, each objective in turn gets the solver's attention.
            lead = first if proved else (lead + 1) % len(lows)

    def close_gaps(self) -> None:
        """The grid at its finest: one solve for each gap, with more time at each return to it."""
        search = self._search
        tries: Counter[Steps] = Counter()
        while not self._over():
            gaps = self._gaps.around(self._model.front())
            if not gaps:
                if self._exact and self._gaps.all_kept and search.best:
                    search.raise_bound(search.best.cost)
                    search.prove_complete()
                return
            lows, highs = self._extremes()
            gap = min(gaps, key=lambda gap: (tries[gap], -_volume(gap, lows, highs)))
            # An objective in which the gap ends at a known roster gives the solve that as a start.
            leads = [at for at in self._objectives if gap[at] < self._model.highest[at]]
            leads.sort(key=lambda at: lows[at] - highs[at])
            lead = leads[tries[gap] % len(leads)]
            self._close(gap, lead, self._time(POINT_SHARE) * 2 ** tries[gap])
            tries[gap] += 1

    def _close(self, gap: Steps, lead: int, seconds: float) -> None:
        proved = self._lead(lead, _with(gap, lead, self._model.highest[lead]), seconds, gap[lead])
        if proved and not self._under(gap):
            self._gaps.rule_out(gap)

    def _lead(self, lead: int, ceilings: Steps, seconds: float, wanted: int | None = None) -> bool:
        """Minimise the objective, and rule out what the bound allows. True if it is proved.

        `wanted` becomes its own ceiling only where it cannot be made to outweigh the others,
        since that shuts out the rosters from which the solve could start.
        """
        weights, outweighs = self._augmented(lead, ceilings)
        if not outweighs and wanted is not None:
            ceilings = _with(ceilings, lead, wanted)
        bound, ended = self._model.minimise(weights, ceilings, seconds)
        if bound == math.inf:
            self._gaps.rule_out(ceilings)
        elif abs(bound) < LARGEST_SUM:
            others = sum(weights[at] * ceilings[at] for at in self._objectives if at != lead)
            least = -((others - math.floor(bound)) // weights[lead])
            self._gaps.rule_out(_with(ceilings, lead, min(least - 1, ceilings[lead])))
        return ended or self._settled(lead, ceilings)

    def _augmented(self, lead: int, ceilings: Steps) -> tuple[list[int], bool]:
        """Each other objective's slack counts by its range, and all of it less than one step."""
        lows, highs = self._extremes()
        others = [at for at in self._objectives if at != lead]
        spans = {at: max(1, highs[at] - lows[at]) for at in others}
        widest = min(RESOLUTION, max(spans.values()))
        weights = {at: max(1, widest // span) for at, span in spans.items()}
        slack = sum(weights[at] * max(0, ceilings[at] - self._gaps.ideal[at]) for at in others)
        most = LARGEST_SUM // 2 // max(1, self._model.scales[lead].reach)
        weights[lead] = min(slack + 1, most)
        return [weights[at] for at in self._objectives], slack < most

    def _settled(self, lead: int, ceilings: Steps) -> bool:
        """Whether a solve here is known to find nothing new.

        That is the bypass where an earlier solve's roster keeps these ceilings too, and the early
        exit where looser ones had no roster.
        """
        if not self._under(ceilings):
            return self._gaps.is_empty(ceilings)
        return self._gaps.is_empty(_with(ceilings, lead, self._best(lead, ceilings) - 1))

    def _grid_point(self, lead: int, shares: Sequence[float]) -> Steps:
        lows, highs = self._extremes()
        ceilings = list(self._model.highest)
        for at, share in zip((at for at in self._objectives if at != lead), shares, strict=True):
            ceilings[at] = lows[at] + int(share * (highs[at] - lows[at] + 1))
        return tuple(ceilings)

    def _widened(self, ceilings: Steps) -> Steps:
        """Just enough to hold a known roster, for a problem on which finding one takes long."""
        lows, highs = self._extremes()
        wider = (tuple(map(max, ceilings, point)) for point in self._model.front())
        return min(wider, key=lambda corner: _volume(corner, lows, highs))

    def _under(self, ceilings: Steps) -> list[Steps]:
        return [point for point in self._model.front() if covers(point, ceilings)]

    def _best(self, lead: int, ceilings: Steps) -> int:
        return min((point[lead] for point in self._under(ceilings)), default=ceilings[lead])

    def _extremes(self) -> tuple[list[int], list[int]]:
        columns = list(zip(*self._model.front(), strict=True))
        return list(map(min, columns)), list(map(max, columns))

    def _time(self, share: float) -> float:
        return max(share * self._search.time_limit, self._shortest)

    def _over(self) -> bool:
        return self._search.should_stop() or not self._search.front


def _with(point: Steps, index: int, value: int) -> Steps:
    return (*point[:index], value, *point[index + 1 :])


def _volume(corner: Steps, lows: Sequence[int], highs: Sequence[int]) -> float:
    """The logarithm of how much of the front's range lies in the box."""
    sides = zip(corner, lows, highs, strict=True)
    return sum(math.log1p(max(0, min(most, high) - low + 1)) for most, low, high in sides)
