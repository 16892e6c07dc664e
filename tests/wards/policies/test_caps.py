import pytest
from django.urls import reverse

from tests.wards.policies.lines import set_policy
from wards.policies.caps import limits_work
from wards.presets import PRESETS, create_ward


@pytest.mark.parametrize(
    ("kind", "values", "caps"),
    [
        ("contract_hours", {}, True),
        ("hours_in_seven_days", {}, True),
        ("hours_in_period", {}, True),
        ("hours_in_period", {"hours": [100, None]}, False),
        ("hours_in_week", {"hours": [24, 48]}, True),
        ("hours_in_week", {"hours": [24, None]}, False),
        ("days_off_in_period", {"days": [8, None]}, True),
        ("days_off_in_period", {"days": [None, 12]}, False),
        ("shifts_in_period", {"shifts": ["D", "N"]}, True),
        ("shifts_in_period", {"shifts": ["N"]}, False),
        ("days_in_a_row", {"length": [None, 5]}, True),
        ("days_in_a_row", {"length": [2, None]}, False),
        ("shifts_in_a_row", {"shifts": ["D", "N"]}, True),
        ("shifts_in_a_row", {"shifts": ["N"]}, False),
        ("hours_in_day", {}, False),
    ],
)
def test_only_a_maximum_on_all_work_is_a_cap(ward, kind, values, caps):
    set_policy(ward, kind, **values)
    assert limits_work(ward) is caps


def test_caps_for_chosen_nurses_must_reach_everyone_on_the_staff(ward):
    one, two, three, four = ward.nurses.all()
    set_policy(ward, "days_in_a_row", nurses=[one, two])
    set_policy(ward, "hours_in_week", nurses=[three])
    assert not limits_work(ward)
    ward.nurses.filter(pk=four.pk).update(archived=True)
    assert limits_work(ward)


@pytest.mark.parametrize("name", ["ward", "policies"])
def test_switching_the_last_cap_off_brings_a_warning(ward, head, signed_in, name):
    set_policy(ward, "days_in_a_row")
    client, url = signed_in(head), reverse(name, args=[ward.pk])
    assert "may overwork them" not in client.get(url).text
    ward.policies.update(active=False)
    assert "may overwork them" in client.get(url).text


@pytest.mark.parametrize("key", PRESETS)
def test_every_preset_has_a_cap(db, key):
    assert limits_work(create_ward(key, "Ward 4"))
