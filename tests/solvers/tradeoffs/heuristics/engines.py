"""Engines for made-up wards, and a stand-in whose neighbours a test dictates."""

import numpy as np

from solvers.evaluation import evaluate
from solvers.rules import Cover, Score
from solvers.tradeoffs.engine import Candidate, Engine
from solvers.tradeoffs.engine.core.goals import compile_goals
from solvers.tradeoffs.engine.worker import EngineData
from solvers.tradeoffs.front import point_of
from tests.solvers.wards import ward

# Each night is the first nurse's, which is a loss and a gain, or else the second's.
NIGHTS = ward(
    Cover(period="N", min=1, max=1),
    Score(nurses=("a",), unit="shifts", objective="loss"),
    Score(nurses=("a",), of=("N",), objective="gain", weight=2),
)
NIGHTS_FRONT = [(nights, -2 * nights) for nights in range(8)]


def goals_of(problem):
    return compile_goals(problem, lambda: False)


def engine_for(problem, **options):
    return Engine(EngineData.set_up(goals_of(problem)), (0,), **options)


def evaluated(goals, lines):
    """The evaluator's point for these lines, and whether they are legal."""
    evaluation = evaluate(goals.problem, goals.table.decode(lines))
    return point_of(goals.problem, evaluation), evaluation.legal


def at(*point):
    return Candidate(np.array([point], np.int32), np.array(point), np.ones(len(point)))


def spots(candidates):
    return [tuple(candidate.point.tolist()) for candidate in candidates]


class Archived:
    def __init__(self, points):
        self.points, self.cheapest = np.array(points), np.array(points[0])


class Scripted:
    """Its operators return the points in turn, and after that their input."""

    def __init__(self, *points, archive=((0, 0),)):
        self._points = list(points)
        self.operators = []
        self.random = np.random.default_rng(0)
        self.archive = Archived(archive)

    def apply(self, operator, candidate):
        self.operators.append(int(operator))
        return at(*self._points.pop(0)) if self._points else candidate

    def shake(self, candidate):
        return at(*(candidate.point + 1))

    def with_nearby_aim(self, candidate):
        return candidate

    def new_aim(self):
        return np.ones(2)

    def improvement(self, old, new):
        return float((old.point - new.point).sum())

    def distances(self, point, points):
        return np.linalg.norm(points - point, axis=-1)
