"""The water flow-like algorithm of Shahnazari-Shahrezaei (2025), section 3.1.

A flow is a roster with a mass and a velocity. Its height is its cost in the direction of its aim.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from solvers.problem import Problem
from solvers.tradeoffs.engine import Candidate, Engine, run
from solvers.tradeoffs.engine.candidates import non_dominated
from solvers.tradeoffs.engine.neighbourhoods import OPERATORS, neighbours
from solvers.tradeoffs.front import FrontSearch

DRY = 1e-9


@dataclass(frozen=True)
class Parameters:
    """Table 10."""

    iterations: int = 100  # G
    mass: float = 40  # W0
    velocity: float = 15  # V0
    base_momentum: float = 100  # T
    gravity: float = 10  # g
    rain_interval: int = 20  # t
    most_subflows: int = 5  # n̄


PAPER = Parameters()


@dataclass(frozen=True)
class Flow:
    place: Candidate
    mass: float
    velocity: float
    evaporated: float = 0.0
    """Since it arose or last merged."""


def solve_with_wfa(problem: Problem, search: FrontSearch) -> None:
    run(water_flow, problem, search)


def water_flow(engine: Engine, given: Parameters = PAPER) -> None:
    spring = engine.any_archived() if len(engine.archive) else engine.construct()
    flows = [Flow(spring, given.mass, given.velocity)]
    for iteration in range(1, given.iterations + 1):
        flows = merge([part for flow in flows for part in split_and_move(engine, flow, given)])
        flows = [evaporate(flow, given) for flow in flows]
        if not any(flow.velocity for flow in flows):
            flows = merge(enforced_rain(engine, flows, given))
        elif iteration % given.rain_interval == 0:
            flows = merge(flows + regular_rain(engine, flows, given))
        flows = [flow for flow in flows if flow.mass > DRY]


def split_and_move(engine: Engine, flow: Flow, given: Parameters) -> list[Flow]:
    """Equations 37 to 39. A flow that finds no lower place is in a local optimum, and stagnates."""
    if not flow.velocity:
        return [flow]
    count = min(max(1, int(flow.mass * flow.velocity / given.base_momentum)), given.most_subflows)
    places = lower_places(engine, flow.place, count)
    if not places:
        return [replace(flow, velocity=0.0)]
    parts = []
    for rank, place in enumerate(places):
        share = (len(places) - rank) / sum(range(len(places) + 1))
        velocity = math.sqrt(
            flow.velocity**2 + 2 * given.gravity * engine.improvement(flow.place, place)
        )
        evaporated = flow.evaporated if len(places) == 1 else 0.0
        parts.append(Flow(place, share * flow.mass, velocity, evaporated))
    return parts


def lower_places(engine: Engine, origin: Candidate, count: int) -> list[Candidate]:
    """The multi-operator search, cut off after `count` rosters. Returns as many, lowest first."""
    found, investigated = [origin], set[Candidate]()
    while len(investigated) < count and (fresh := [f for f in found if f not in investigated]):
        chosen = fresh[engine.random.integers(len(fresh))]
        investigated.add(chosen)
        with_nearby_aim = chosen if chosen is origin else engine.with_nearby_aim(chosen)
        found = non_dominated(found + neighbours(engine, with_nearby_aim))
    lower = {
        place.point.tobytes(): place for place in found if engine.improvement(origin, place) > 0
    }
    return sorted(lower.values(), key=lambda place: -engine.improvement(origin, place))[:count]


def merge(flows: Sequence[Flow]) -> list[Flow]:
    """Equations 40 and 41, for flows with the same objective values."""
    merged: dict[bytes, Flow] = {}
    for flow in flows:
        spot = flow.place.point.tobytes()
        if (first := merged.get(spot)) is None:
            merged[spot] = flow
        elif mass := first.mass + flow.mass:
            momentum = first.mass * first.velocity + flow.mass * flow.velocity
            merged[spot] = Flow(first.place, mass, momentum / mass)
    return list(merged.values())


def evaporate(flow: Flow, given: Parameters) -> Flow:
    """Equation 42: a flow that neither splits nor merges is gone after `rain_interval` rounds."""
    lost = min(flow.mass, (flow.mass + flow.evaporated) / given.rain_interval)
    return replace(flow, mass=flow.mass - lost, evaporated=flow.evaporated + lost)


def enforced_rain(engine: Engine, flows: Sequence[Flow], given: Parameters) -> list[Flow]:
    """Equations 43 and 44: all the water rises, and falls a little way off."""
    return [
        Flow(engine.shake(engine.with_nearby_aim(flow.place)), share * given.mass, given.velocity)
        for flow, share in zip(flows, _shares(flows), strict=True)
    ]


def regular_rain(engine: Engine, flows: Sequence[Flow], given: Parameters) -> list[Flow]:
    """Equation 45: what has evaporated falls as one new flow beside each old one."""
    vapour = given.mass - sum(flow.mass for flow in flows)
    drops = []
    for flow, share in zip(flows, _shares(flows), strict=True):
        operator = OPERATORS[engine.random.integers(len(OPERATORS))]
        place = engine.apply(operator, replace(flow.place, aim=engine.new_aim()))
        drops.append(Flow(place, share * vapour, given.velocity))
    return drops


def _shares(flows: Sequence[Flow]) -> list[float]:
    total = sum(flow.mass for flow in flows)
    return [flow.mass / total if total > DRY else 1 / len(flows) for flow in flows]
