"""Measures of a front, as the Sina papers use them. All objectives of a point are minimised."""

from collections.abc import Sequence

import moocore
import numpy as np
from numpy.typing import NDArray

Front = NDArray[np.float64]
"""A row for each point."""

REFERENCE = 1.1
"""The corner from which volumes are taken, a little beyond the worst of normalised points."""


def normalised(fronts: Sequence[Front]) -> list[Front]:
    """On a common scale, from 0 at each objective's best to 1 at its worst in any of them."""
    everything = np.vstack(fronts)
    best, span = everything.min(axis=0), np.ptp(everything, axis=0)
    return [(front - best) / np.where(span > 0, span, 1) for front in fronts]


def joint_front(fronts: Sequence[Front]) -> Front:
    points = np.unique(np.vstack(fronts), axis=0)
    return points[np.flatnonzero(moocore.is_nondominated(points))]


def quality(front: Front, joint: Front) -> float:
    """The share of the joint front that this one has found. A point can count for several."""
    found = set(map(tuple, front.tolist()))
    return sum(tuple(point) in found for point in joint.tolist()) / len(joint)


def spacing(front: Front) -> float:
    """How unevenly far apart successive points lie, in the objectives' order. 0 is even."""
    steps = np.linalg.norm(np.diff(np.unique(front, axis=0), axis=0), axis=1)
    return float(np.abs(steps - steps.mean()).mean() / steps.mean()) if len(steps) else 0.0


def diversification(front: Front) -> float:
    """The root of the sum of each point's distance to the one farthest from it."""
    distances = np.linalg.norm(front[:, None] - front[None], axis=2)
    return float(np.sqrt(distances.max(axis=1).sum()))


def mean_ideal_distance(front: Front) -> float:
    """From the origin, which is the ideal point of normalised fronts."""
    return float(np.linalg.norm(front, axis=1).mean())


def hypervolume(front: Front) -> float:
    """The share of the space up to the reference corner that a normalised front dominates."""
    objectives = front.shape[1]
    volume = moocore.hypervolume(front, ref=np.full(objectives, REFERENCE))
    return float(volume / REFERENCE**objectives)


def hyper_area_ratio(front: Front, joint: Front) -> float:
    """Its hypervolume as a share of the joint front's, which stands in for the true one."""
    return hypervolume(front) / hypervolume(joint)


def coverage(front: Front, other: Front) -> float:
    """The relative metric C: the share of the other's points that a point of this one beats."""
    mine, theirs = front[:, None], other[None]
    beats = (mine <= theirs).all(axis=2) & (mine < theirs).any(axis=2)
    return float(beats.any(axis=0).mean())
