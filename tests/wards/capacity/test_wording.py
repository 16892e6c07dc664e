from random import Random

from solvers.capacity import Capacity, Shortage, Surplus
from tests.solvers.capacity.test_soundness import made_up_ward
from wards.capacity import Headlines


def test_every_count_has_whole_sentences_that_give_what_is_needed():
    for seed in range(300):
        problem = made_up_ward(Random(seed))
        for conflict in Capacity(problem).conflicts():
            text = Headlines(problem).in_full(conflict)
            assert text.endswith(".")
            assert "%" not in text
            if isinstance(conflict, Surplus) and conflict.measure.unit != "minutes":
                assert f" {conflict.shortfall.needed} " in text
            if isinstance(conflict, Shortage) and conflict.load.measure.unit == "blocks":
                assert f" {conflict.shortfall.needed} " in text
