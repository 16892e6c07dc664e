"""Bee colony optimisation, after Shahnazari-Shahrezaei (2025), section 3.3."""

from collections.abc import Sequence
from dataclasses import dataclass

from solvers.problem import Problem
from solvers.tradeoffs.engine import Candidate, Engine, run
from solvers.tradeoffs.engine.candidates import by_fitness, by_rank_and_crowding, non_dominated
from solvers.tradeoffs.engine.neighbourhoods import neighbours, variable_search
from solvers.tradeoffs.engine.pass_settings import QUICK
from solvers.tradeoffs.front import FrontSearch


@dataclass(frozen=True)
class Parameters:
    """Table 10, and then two that the paper leaves open."""

    population: int = 200  # PS
    first_swarm_percent: int = 50  # PER
    generations: int = 500  # R_max
    vns_steps: int = 200
    """At the fittest site. The second gets half as many, the third a third, and so on."""
    random_steps: int = 1


PAPER = Parameters()


def solve_with_bco(problem: Problem, search: FrontSearch) -> None:
    run(forage, problem, search)


def forage(engine: Engine, given: Parameters = PAPER) -> None:
    engine.effort = QUICK
    bees = engine.populate(given.population)
    for _ in range(given.generations):
        first, second = swarms(bees, given)
        found = [
            variable_search(engine, bee, 1 + given.vns_steps // place)
            for place, bee in enumerate(first, 1)
        ]
        found += [random_search(engine, engine.with_nearby_aim(bee), given) for bee in second]
        bees = next_generation([*found, *bees, *engine.archive.members()], given)


def swarms(bees: Sequence[Candidate], given: Parameters) -> tuple[list[Candidate], list[Candidate]]:
    """The fittest, who search with care, and the others, who search at random."""
    ranked = by_fitness(bees)
    first = max(1, len(bees) * given.first_swarm_percent // 100)
    return ranked[:first], ranked[first:]


def random_search(engine: Engine, bee: Candidate, given: Parameters) -> Candidate:
    """Section 3.3.2: of the neighbours that none dominates, the farthest from the best so far."""
    bee = engine.shake(bee)
    for _ in range(given.random_steps):
        choices, best = non_dominated(neighbours(engine, bee)), engine.archive.cheapest
        bee = max(choices, key=lambda choice: float(engine.distances(choice.point, best)))
    return bee


def next_generation(pool: Sequence[Candidate], given: Parameters) -> list[Candidate]:
    """Section 3.3.4. A roster that is in the pool twice takes one place."""
    distinct: dict[bytes, Candidate] = {}
    for bee in pool:
        distinct.setdefault(bee.lines.tobytes(), bee)
    return by_rank_and_crowding(list(distinct.values()))[: given.population]
