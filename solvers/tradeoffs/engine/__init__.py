"""What the five heuristics share: construction, repair, operators and the Pareto archive.

A heuristic is a function of an `Engine`, and `run` gives one to each worker.
`docs/heuristics.md` describes them all.
"""

from solvers.tradeoffs.engine.candidates import Candidate
from solvers.tradeoffs.engine.core.focus import Operator
from solvers.tradeoffs.engine.running import run
from solvers.tradeoffs.engine.worker import Engine

__all__ = ["Candidate", "Engine", "Operator", "run"]
