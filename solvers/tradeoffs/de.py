"""Differential evolution, after Shahnazari-Shahrezaei et al. (2012), section 3.1."""

from dataclasses import dataclass

import numpy as np

from solvers.problem import Problem
from solvers.tradeoffs.engine import Engine, run
from solvers.tradeoffs.engine.neighbourhoods import parallel_search
from solvers.tradeoffs.engine.worker import Priorities
from solvers.tradeoffs.front import FrontSearch


@dataclass(frozen=True)
class Parameters:
    """The paper gives only the first."""

    evolution_rate: float = 2  # A
    population: int = 10
    generations: int = 500
    patience: int = 1
    """Of the improvement procedure: rounds in a row that may gain nothing."""


PAPER = Parameters()


def solve_with_de(problem: Problem, search: FrontSearch) -> None:
    run(evolve, problem, search)


def evolve(engine: Engine, given: Parameters = PAPER) -> None:
    population = engine.populate(given.population)
    while len(population) < given.population:
        population.append(engine.with_nearby_aim(engine.any_archived()))
    for _ in range(given.generations):
        for number, parent in enumerate(population):
            donors = engine.random.choice(len(population), 3, replace=False)
            base, one, other = (engine.assignments(population[donor]) for donor in donors)
            mutant = mutant_matrix(base, one, other, engine.random, given)
            trial = trial_matrix(engine.assignments(parent), mutant, engine.random)
            child = engine.rebuild(trial, engine.with_nearby_aim(parent).aim)
            child = child and parallel_search(engine, child, given.patience)
            if child is None or engine.improvement(parent, child) < 0:
                child = parallel_search(engine, engine.with_nearby_aim(parent), given.patience)
            population[number] = child


def mutant_matrix(
    base: Priorities,
    one: Priorities,
    other: Priorities,
    random: np.random.Generator,
    given: Parameters,
) -> Priorities:
    """M = s1 + A · rand · (s2 − s3)"""
    rates = np.float32(given.evolution_rate) * random.random(base.shape, np.float32)
    return base + rates * (one - other)


def trial_matrix(parent: Priorities, mutant: Priorities, random: np.random.Generator) -> Priorities:
    """Equation 38: an element is the mutant's where its own random number is at most `cr`."""
    crossover_rate = random.random()
    return np.where(random.random(parent.shape) <= crossover_rate, mutant, parent)
