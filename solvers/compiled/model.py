"""The compiled problem."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from solvers.compiled.automata import Automata, compile_automata
from solvers.compiled.context import Context, StoppedError
from solvers.compiled.counters import Cells, Counters, Spreads, compile_counters
from solvers.compiled.coupling import Covers, Pairs, charge_history, compile_covers, compile_pairs
from solvers.compiled.duties import DutyTable
from solvers.problem import Problem


class Model(NamedTuple):
    """Every rule of a problem, exactly, for rosters that use allowed duties only.

    `cells`, `automata` and `counters` each concern one nurse's line. `covers`, `pairs` and
    `spreads` tie the lines together. `amounts.py` adds them all up in the plainest way.
    Arrays are C-ordered int64 or bool, so a kernel is compiled once for all problems.
    """

    cells: Cells
    automata: Automata
    counters: Counters
    covers: Covers
    pairs: Pairs
    spreads: Spreads


@dataclass(frozen=True)
class Compiled:
    problem: Problem
    table: DutyTable
    """Turns rosters into arrays of duties and back."""
    model: Model
    exact: bool
    """False if a weight was rounded or capped. A bound on the model then proves nothing."""

    @property
    def contradictory(self) -> bool:
        """Whether some cell has no allowed duty, which proves that no roster is legal."""
        return not self.model.cells.allowed.any(axis=2).all()


def compile_problem(
    problem: Problem,
    should_stop: Callable[[], bool] = lambda: False,
    weights: Mapping[str, float] | None = None,
) -> Compiled | None:
    """Compile the problem, or return None as soon as `should_stop` says so.

    `weights` replaces the objectives' own weights, with 0 for those it leaves out. So with
    `{id: 1}` the cost is that objective's value, negated if it is maximised. The numbers of
    the duties and the allowed ones do not depend on the weights.
    """
    context = Context(problem, weights, should_stop)
    try:
        cells, counters, spreads = compile_counters(context)
        charge_history(context, cells)
        automata = compile_automata(context)
        covers, pairs = compile_covers(context), compile_pairs(context)
    except StoppedError:
        return None
    return Compiled(
        problem,
        context.table,
        Model(cells, automata, counters, covers, pairs, spreads),
        context.exact,
    )
