from contextlib import suppress
from decimal import Decimal

import pytest
from django.core.exceptions import ValidationError
from hypothesis import given
from hypothesis import strategies as st

from scheduler.planning.forms import BatchForm, ready_made
from scheduler.planning.values import MOST_VALUES, ValuesField
from scheduler.planning.variables import Variable, variables_of
from wards.presets import create_sample
from wards.priorities.concerns import ConcernWeights, alpha_of
from wards.problems import ProblemInputs

DEMAND = ValuesField(Variable("d", "demand", "Day", Decimal(0), (-99, 99), print))
WEIGHT = ValuesField(Variable("w", "weight", "Wages", Decimal(1), (0, 1000), print))


def variables(period):
    return variables_of(ProblemInputs.of(period), alpha_of(ConcernWeights(period.ward).weights))


@pytest.mark.parametrize(
    ("field", "typed", "values"),
    [
        (DEMAND, "", []),
        (DEMAND, "+1", [1]),
        (DEMAND, "1,2, −1; 2", [1, 2, -1]),
        (DEMAND, "2 TO -1", [-1, 0, 1, 2]),
        (WEIGHT, "0,5, 2", [0.5, 2]),
        (WEIGHT, "0 to 1", [0, 0.25, 0.5, 0.75, 1]),
        (WEIGHT, "0 to 0.35 by .1", [0, 0.1, 0.2, 0.3]),
    ],
)
def test_values_are_read_as_people_type_them(field, typed, values):
    assert list(map(float, field.clean(typed))) == values


@pytest.mark.parametrize(
    ("field", "typed", "message"),
    [
        (DEMAND, "1.5", "1.5 is not a whole number."),
        (DEMAND, "100", "100 does not lie between -99 and 99."),
        (DEMAND, "4-9", "“4-9” is not a number. Write “4”, “4, 6, 9” or “4 to 9”."),
        (WEIGHT, "0 to 1 by 0", "The step must be more than 0."),
        (WEIGHT, "0 to 1000 by 0.001", "Give at most 25 values."),
        (WEIGHT, "0.0001", "0.0001 has more than 3 decimals."),
    ],
)
def test_other_text_is_refused_with_its_cause(field, typed, message):
    with pytest.raises(ValidationError) as refusal:
        field.clean(typed)

    assert refusal.value.messages == [message]


@given(
    st.lists(
        st.sampled_from(["to", "by", "0", "-3", "0.5", "1e9", "nan", "٣"])
        | st.text("0159.,;+-−e ²\0", max_size=4)
    )
)
def test_any_text_gives_values_within_the_limits_or_a_message(words):
    with suppress(ValidationError):
        values = WEIGHT.clean(" ".join(words))
        assert len(values) <= MOST_VALUES
        assert all(0 <= value <= 1000 for value in values)


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ({"staff-": "4"}, "Fill in at least one value that differs from the ward as it is."),
        ({"staff-": "0"}, "One scenario has 0 nurses. Each needs 1 to 1000."),
        (
            {"staff-": "5 to 13", "demand": "1 2 3"},
            "That makes 27 scenarios, and a batch may have 24.",
        ),
        (
            {"staff-": "5 to 7", "seconds": 200},
            "With the ward as it is, that could take 800 seconds, and a batch may take 600. "
            "Give each scenario at most 150.",
        ),
    ],
)
def test_a_batch_beyond_the_limits_is_refused(period, typed, message):
    assert BatchForm(variables(period), {"seconds": 10} | typed).non_field_errors() == [message]


def test_the_ready_made_batches_hold_both_analyses_of_the_baqiyatallah_paper(db):
    offered = variables(create_sample("baqiyatallah"))
    mix, alpha = (BatchForm(offered, typed) for typed in ready_made(offered).values())
    now = {"staff-Head": 5, "staff-Nur": 10, "staff-Aide": 7}
    table_4 = ["5 11 6", "6 10 6", "4 11 7", "6 11 5", "7 10 5", "7 9 6", "4 12 6", "5 12 5"]

    assert (mix.errors, alpha.errors) == ({}, {})
    mixes = {" ".join(map(str, (now | scenario).values())) for scenario in mix.scenarios}
    assert mixes == {*table_4, "4 10 8", "5 9 8", "6 9 7"}
    # The ward as it is has 0.3.
    tenths = [round(10 * float(scenario["alpha"])) for scenario in alpha.scenarios]
    assert tenths == [0, 1, 2, 4, 5, 6, 7, 8, 9, 10]


def test_a_ward_without_levels_or_wishes_is_offered_neither(period):
    assert ready_made(variables(period)) == {}
