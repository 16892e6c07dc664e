"""The greedy randomised adaptive search procedure of Shahnazari-Shahrezaei et al. (2012), 3.2."""

from dataclasses import dataclass

from solvers.problem import Problem
from solvers.tradeoffs.engine import Engine, run
from solvers.tradeoffs.engine.neighbourhoods import parallel_search
from solvers.tradeoffs.front import FrontSearch


@dataclass(frozen=True)
class Parameters:
    """The paper gives none."""

    iterations: int = 100
    greatest_alpha: float = 0.3
    """Each construction draws its α up to this: 0 is greedy, and 1 takes any nurse who can."""
    patience: int = 5
    """Of the local search: rounds in a row that may gain nothing."""


PAPER = Parameters()


def solve_with_grasp(problem: Problem, search: FrontSearch) -> None:
    run(construct_and_improve, problem, search)


def construct_and_improve(engine: Engine, given: Parameters = PAPER) -> None:
    for _ in range(given.iterations):
        roster = engine.construct(alpha=engine.random.uniform(0, given.greatest_alpha))
        parallel_search(engine, roster, given.patience)
