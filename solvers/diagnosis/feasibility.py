"""Asks CP-SAT whether some hard rules can hold together."""

import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

from solvers.memory import memory_limit
from solvers.problem import Problem
from solvers.roster import Roster


class Verdict(NamedTuple):
    """If the time ran out, it is not `impossible` and has no roster."""

    impossible: bool = False
    roster: Roster | None = None


@dataclass
class FeasibilityChecker:
    """Each check gets a model of its own.

    With one model and assumptions, CP-SAT loses its presolve and its relaxation, and without
    those it cannot see in any useful time that 59 nurses are too few for 60 places.
    """

    deadline: float
    """On the clock of `time.monotonic`."""
    workers: int
    cancelled: Callable[[], bool]

    def over(self) -> bool:
        return time.monotonic() >= self.deadline or self.cancelled()

    def decide(self, problem: Problem, seconds: float) -> Verdict:
        """For a problem without soft rules. The seconds begin once the model is built."""
        # OR-Tools is large, and a process that only evaluates should never load it.
        from solvers.cpsat.builder import Interrupted
        from solvers.cpsat.constraints import add_rules
        from solvers.cpsat.model import RosterModel
        from solvers.cpsat.runner import run
        from solvers.cpsat.size import estimated_bytes
        from solvers.cpsat.tuning import tuned_solver

        if self.over() or estimated_bytes(problem) > memory_limit():
            return Verdict()
        with suppress(Interrupted):
            model = RosterModel(problem, {}, self.over)
            add_rules(model)
            solver = tuned_solver(workers=self.workers, seed=0, seconds=seconds)
            found: list[Roster] = []
            outcome = run(
                solver, model.builder.model, self.over, lambda v: found.append(model.read(v))
            )
            return Verdict(outcome == "infeasible", found[-1] if found else None)
        return Verdict()
