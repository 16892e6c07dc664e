"""Vibration damping optimisation, after Shahnazari-Shahrezaei (2025), section 3.2."""

import math
from dataclasses import dataclass, replace

from solvers.problem import Problem
from solvers.tradeoffs.engine import Candidate, Engine, run
from solvers.tradeoffs.engine.candidates import by_fitness
from solvers.tradeoffs.engine.neighbourhoods import variable_search
from solvers.tradeoffs.engine.pass_settings import QUICK
from solvers.tradeoffs.front import FrontSearch


@dataclass(frozen=True)
class Parameters:
    """Table 10, and then two that the paper leaves open."""

    amplitude: float = 6  # A0
    inner_steps: int = 40  # l_max
    damping: float = 0.05  # γ
    deviation: float = 1.5  # δ
    outer_steps: int = 500  # t_max
    first_rosters: int = 10
    vns_steps: int = 4


PAPER = Parameters()


def solve_with_vdo(problem: Problem, search: FrontSearch) -> None:
    run(damp_vibration, problem, search)


def damp_vibration(engine: Engine, given: Parameters = PAPER) -> None:
    engine.effort = QUICK
    current = by_fitness(engine.populate(given.first_rosters))[0]
    for step in range(given.outer_steps):
        for _ in range(given.inner_steps):
            new = variable_search(engine, engine.shake(current), given.vns_steps)
            if accepts(engine, current, new, amplitude(step, given), given):
                current = new
        current = replace(current, aim=engine.new_aim())


def amplitude(step: int, given: Parameters) -> float:
    """Equation 47."""
    return given.amplitude * math.exp(-given.damping * step / 2)


def accepts(
    engine: Engine, current: Candidate, new: Candidate, amplitude: float, given: Parameters
) -> bool:
    """Section 3.2.7: by dominance, else by the Rayleigh chance, else by nearness to the archive."""
    if new.dominates(current):
        return True
    chance = 1 - math.exp(-(amplitude**2) / (2 * given.deviation**2))
    if current.dominates(new) and engine.random.random() < chance:
        return True
    new_sum, current_sum = (
        engine.distances(each.point, engine.archive.points).sum() for each in (new, current)
    )
    return bool(new_sum <= current_sum)
