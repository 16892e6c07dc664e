"""Simulated annealing, as `docs/annealing.md` describes it."""

from solvers.annealing.annealer import Annealer, solve_with_annealing
from solvers.annealing.compiling import warm_up

__all__ = ["Annealer", "solve_with_annealing", "warm_up"]
