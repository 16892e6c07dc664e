"""The smallest change: first on the days at fault, then anywhere. Ties go to the least disruptive.

Only the last step knows the soft rules, so the proof works on a smaller model.
"""

import time
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from ortools.sat.python import cp_model

from solvers.cpsat.builder import Interrupted, Linear, constant, sum_of
from solvers.cpsat.hints import set_hint
from solvers.cpsat.objective import minimise_cost
from solvers.cpsat.runner import Outcome, run
from solvers.cpsat.size import check_model_fits
from solvers.cpsat.tuning import ROOT_LP_ITERATIONS
from solvers.repair.effects import Effects
from solvers.repair.model import RepairModel, StartValues
from solvers.repair.task import Task
from solvers.roster import Roster
from solvers.rules import Cover

MARGINS = (0, 2)
"""The days on either side of the troubled ones that each window adds."""
WIDEST_WINDOW = 0.6
WINDOW_SHARE = 0.25
TIE_BREAKING_SHARE = 0.2
"""Of the patience, for each window and for the last step."""
FEW_CELLS = 150
"""With no more free cells, ties are broken among all rosters and not only near the change."""


@dataclass(frozen=True)
class Found:
    roster: Roster | None
    """None where the wanted rules were not met."""
    proved: bool
    """No roster does better with fewer changes; without a roster, none meets the wanted rules."""


def smallest_change(
    task: Task,
    *,
    time_limit: float,
    patience: float,
    should_stop: Callable[[], bool] = lambda: False,
) -> Found:
    """Once `patience` seconds are spent, a change that does all it should stands without proof."""
    check_model_fits(task.problem)
    return _Search(task, time_limit, patience, should_stop).run()


class _Search:
    def __init__(
        self, task: Task, time_limit: float, patience: float, should_stop: Callable[[], bool]
    ) -> None:
        self.task, self.patience, self.cancelled = task, patience, should_stop
        self.began = time.monotonic()
        self.deadline = self.began + time_limit
        self.start_values = StartValues(task)
        self.days = {place.day for place in task.free}
        self.best: Roster | None = None
        self.score: tuple[int, ...] | None = None
        self.floor = (0, 0)
        """The breaches and open shifts that lie wholly in fixed cells."""

    def run(self) -> Found:
        proved = False
        for days in self._windows():
            self._shrink(days, self._after(self.patience * WINDOW_SHARE))
            if proved := self._meets_the_bound():
                break
        if not proved:
            proved = self._shrink(self.days, self._out_of_patience) != "stopped"
        if self.best is None:
            return Found(self.task.start if self.task.fixes_breaches else None, proved)
        with suppress(Interrupted):
            self._choose_least_disruptive(self.best)
        return Found(self.best, proved)

    def _windows(self) -> Iterator[set[int]]:
        """The troubled days with ever more around them, while that is much less than all days."""
        last: set[int] = set()
        for margin in MARGINS:
            around = range(-margin, margin + 1)
            days = {day + step for day in self.task.troubled_days for step in around} & self.days
            if len(last) < len(days) <= len(self.days) * WIDEST_WINDOW:
                yield (last := days)

    def _after(self, seconds: float) -> Callable[[], bool]:
        until = time.monotonic() + seconds
        return lambda: self.cancelled() or time.monotonic() > until

    def _out_of_patience(self) -> bool:
        now, whole = time.monotonic(), self.score is not None and self.score[:2] <= self.floor
        settled = whole and now > self.began + self.patience * (1 - TIE_BREAKING_SHARE)
        return settled or now > self.deadline or self.cancelled()

    def _meets_the_bound(self) -> bool:
        """Shifts that are open on days beyond change stay open in every roster."""
        task = self.task
        if not task.fixes_breaches or self.score is None:
            return False
        past = sum(
            finding.amount
            for finding in task.breaches
            if isinstance(finding.rule, Cover)
            and not finding.cells
            and finding.day not in self.days
        )
        return self.score <= (0, past, task.fewest_for_cover(self.days))

    def _shrink(self, days: Collection[int], stop: Callable[[], bool]) -> Outcome:
        try:
            model = RepairModel(self.task, self.start_values, days, stop)
            _hint(model, self.best or self.task.start)
        except Interrupted:
            return "stopped"
        if self.task.fixes_breaches and self.score is None:
            self.best, self.score = self.task.start, model.start_score
        if days == self.days:
            self.floor = model.aims.breaches.low, model.aims.open_shifts.low

        def offer(values: Sequence[int]) -> None:
            score = tuple(_value(aim, values) for aim in model.aims)
            if self.score is None or score < self.score:
                self.best, self.score = model.roster_in(values), score

        _minimise(model, self._only_better(model))
        return run(_solver(), model.builder.model, stop, offer)

    def _only_better(self, model: RepairModel) -> Linear:
        """Rule out all that is no better than the best so far. Gives what is left to minimise."""
        if self.score is None:
            return _in_order(model.aims)
        aims, score = list(model.aims), list(self.score)
        while len(aims) > 1 and score[0] <= aims[0].low:
            model.builder.require(aims.pop(0), most=score.pop(0))
        model.builder.require(aims[0], most=score[0] - (len(aims) == 1))
        return _in_order(aims)

    def _choose_least_disruptive(self, found: Roster) -> None:
        """Among changes as good, the one that disturbs the fewest nurses and then costs least."""
        task = self.task
        moved = {p for p in task.free if found[p.nurse][p.day] != task.start[p.nurse][p.day]}
        if not moved and not task.vacated:
            return
        small = len(task.free) <= FEW_CELLS
        days = self.days if small else {place.day for place in moved} | task.troubled_days
        self._break_ties(days, (), max(self._patience_left, self.patience * TIE_BREAKING_SHARE))
        # A change that meets the bound has no cell to spare for any other day.
        if not small and not self._meets_the_bound() and self._patience_left > 0:
            self._break_ties(days, {place.nurse for place in moved}, self._patience_left)

    @property
    def _patience_left(self) -> float:
        return self.began + self.patience - time.monotonic()

    def _break_ties(self, days: Collection[int], nurses: Collection[str], seconds: float) -> None:
        stop, found = self._after(seconds), self.best or self.task.start
        model = RepairModel(self.task, self.start_values, days, stop, nurses=nurses, with_cost=True)
        for aim, most in zip(model.aims, self.score or (), strict=True):
            model.builder.require(aim, most=most)
        disturbed, latest = model.nurses_disturbed(), list[int]()

        def keep(values: Sequence[int]) -> None:
            latest[:] = values
            self.best = min(self.best or found, model.roster_in(values), key=self._disruption)

        _hint(model, found)
        _minimise(model, disturbed)
        halfway = self._after(seconds / 2)
        run(_solver(), model.builder.model, lambda: halfway() or stop(), keep)
        if latest:
            model.builder.require(disturbed, most=_value(disturbed, latest))
            set_hint(model.builder.model, dict(enumerate(latest)))
            model.builder.model.clear_objective()  # type: ignore[no-untyped-call]
            minimise_cost(model)
            run(_solver(), model.builder.model, stop, keep)

    def _disruption(self, roster: Roster) -> tuple[int, float]:
        start, vacated = self.task.start, {place.nurse for place in self.task.vacated}
        cells = {p: roster[p.nurse][p.day] for p in self.task.free}
        moved = {p: cell for p, cell in cells.items() if cell != start[p.nurse][p.day]}
        return len({place.nurse for place in moved} - vacated), self._effects.of(moved).cost

    @cached_property
    def _effects(self) -> Effects:
        return Effects(self.task.problem, self.task.start)


def _in_order(aims: Sequence[Linear]) -> Linear:
    """One sum in which a step in any aim outweighs all that the later ones can differ by."""
    total = constant(0)
    for aim in reversed(aims):
        total = sum_of([total, aim.times(total.high - total.low + 1)])
    return total


def _minimise(model: RepairModel, aim: Linear) -> None:
    merged: dict[int, int] = {}
    for variable, coefficient in aim.terms:
        merged[variable] = merged.get(variable, 0) + coefficient
    objective = model.builder.model.proto.objective
    objective.vars.extend(list(merged))
    objective.coeffs.extend(list(merged.values()))


def _value(linear: Linear, values: Sequence[int]) -> int:
    return linear.constant + sum(values[variable] * factor for variable, factor in linear.terms)


def _hint(model: RepairModel, roster: Roster) -> None:
    set_hint(model.builder.model, model.values_for(roster))


def _solver() -> cp_model.CpSolver:
    """One search on the whole relaxation, which is tight. Presolve and cuts only delayed it."""
    solver = cp_model.CpSolver()
    parameters = solver.parameters
    parameters.num_workers = 1
    parameters.linearization_level = 2
    parameters.add_lp_constraints_lazily = False
    parameters.root_lp_iterations = ROOT_LP_ITERATIONS
    parameters.cut_level = 0
    parameters.cp_model_presolve = False
    parameters.symmetry_level = 0
    parameters.cp_model_probing_level = 0
    parameters.use_sat_inprocessing = False
    parameters.hint_conflict_limit = 0
    return solver
