"""Column generation over whole nurse lines, with diving. `docs/columns.md` has the method."""

from solvers.columns.engine import Columns
from solvers.columns.solver import solve_with_columns, warm_up

__all__ = ["Columns", "solve_with_columns", "warm_up"]
