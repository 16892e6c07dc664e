"""The augmented ε-constraint method of Mavrotas, on CP-SAT. See `docs/trade-offs.md`."""

from contextlib import suppress

from solvers.cpsat.builder import Interrupted
from solvers.cpsat.size import check_model_fits
from solvers.problem import Problem
from solvers.tradeoffs.augmecon.estimates import estimate_payoff_table
from solvers.tradeoffs.augmecon.sweep import Sweep
from solvers.tradeoffs.front import FrontSearch


def solve_with_augmecon(problem: Problem, search: FrontSearch) -> None:
    check_model_fits(problem)
    with suppress(Interrupted):
        sweep = Sweep(problem, search)
        if sweep.find_first_roster() or not estimate_payoff_table(problem, search):
            sweep.fill_payoff_table()
        sweep.spread_over_grid()
        sweep.close_gaps()
