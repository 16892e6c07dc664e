import math

import numpy as np
import pytest

from solvers.tradeoffs import metrics

EVEN = np.array([(0, 8), (3, 4), (6, 0)], float)
OTHER = np.array([(0, 8), (4, 5), (5, 1)], float)


def test_quality_is_the_share_of_the_joint_front():
    joint = metrics.joint_front([EVEN, OTHER])

    assert joint.tolist() == [[0, 8], [3, 4], [5, 1], [6, 0]]
    assert [metrics.quality(front, joint) for front in (EVEN, OTHER)] == [0.75, 0.5]


def test_spacing_is_zero_for_even_steps_in_any_order():
    assert metrics.spacing(EVEN[[1, 0, 2]]) == metrics.spacing(EVEN[:1]) == 0
    # Steps of 5 and 15 each lie 5 from their mean of 10.
    assert metrics.spacing(np.array([(0, 16), (3, 12), (12, 0)], float)) == 0.5


def test_diversification_adds_each_points_farthest_distance():
    assert metrics.diversification(EVEN) == math.sqrt(10 + 5 + 10)


def test_mean_ideal_distance():
    assert metrics.mean_ideal_distance(EVEN) == pytest.approx((8 + 5 + 6) / 3)


def test_the_relative_metric_does_not_count_a_tie_as_beaten():
    assert (metrics.coverage(EVEN, OTHER), metrics.coverage(OTHER, EVEN)) == (1 / 3, 0)


def test_volumes_on_the_common_scale():
    ends, whole = metrics.normalised([EVEN[[0, 2]], EVEN])

    # Two strips of 0.1 by 1.1 that overlap, and for the middle point a square of 0.5.
    assert metrics.hypervolume(ends) == pytest.approx(0.21 / 1.21)
    assert metrics.hyper_area_ratio(ends, whole) == pytest.approx(0.21 / 0.46)
