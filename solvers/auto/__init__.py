"""The `auto` method: all the others in turns, on one shared roster. See `docs/solvers.md`."""

from solvers.auto.portfolio import solve_automatically

__all__ = ["solve_automatically"]
