import json

import pytest

from wards.presets import create_sample
from wards.problems import ProblemInputs, snapshot_of, take_snapshot


@pytest.mark.parametrize("preset", ["three-eights", "milad", "baqiyatallah"])
def test_a_stored_recipe_makes_the_same_snapshot_without_a_query(
    db, preset, django_assert_num_queries
):
    period = create_sample(preset)
    nurses = list(period.ward.nurses.all())
    period.ward.policies.create(kind="kept_apart", for_everyone=False).nurses.set(nurses[:2])
    expected, data = take_snapshot(period), ProblemInputs.of(period).to_data()
    stored = json.loads(json.dumps(data))

    with django_assert_num_queries(0):
        assert snapshot_of(ProblemInputs.from_data(stored)) == expected
    assert stored == data


def test_the_nurses_answers_about_priorities_are_no_input(period):
    before = ProblemInputs.of(period).to_data()
    period.ward.averaged_priorities = [{"weekend-shift": 3}]
    period.ward.save()

    assert ProblemInputs.of(period).to_data() == before
