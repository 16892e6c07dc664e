"""The two ways in which the papers combine the operators: one after another, and side by side."""

from collections.abc import Sequence

from solvers.tradeoffs.engine.candidates import Candidate, non_dominated
from solvers.tradeoffs.engine.core.focus import Operator
from solvers.tradeoffs.engine.worker import Engine

OPERATORS = tuple(Operator)


def variable_search(engine: Engine, candidate: Candidate, most_steps: int) -> Candidate:
    """VNS: after a gain go back to the first operator, else on to the next, until all fail."""
    turn = 0
    for _ in range(most_steps):
        neighbour = engine.apply(OPERATORS[turn], candidate)
        turn = 0 if engine.improvement(candidate, neighbour) > 0 else turn + 1
        candidate = neighbour
        if turn == len(OPERATORS):
            break
    return candidate


def neighbours(engine: Engine, candidate: Candidate) -> list[Candidate]:
    """One by each operator."""
    return [engine.apply(operator, candidate) for operator in OPERATORS]


def parallel_search(engine: Engine, candidate: Candidate, patience: int) -> Candidate:
    """Move to the best neighbour until that has gained nothing so many times in a row."""
    failures = 0
    while failures < patience:
        best = _any_best(engine, neighbours(engine, candidate))
        failures = 0 if engine.improvement(candidate, best) > 0 else failures + 1
        candidate = best
    return candidate


def _any_best(engine: Engine, candidates: Sequence[Candidate]) -> Candidate:
    best = non_dominated(candidates)
    return best[engine.random.integers(len(best))]
