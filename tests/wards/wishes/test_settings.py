import pytest
from django.urls import reverse

from tests.wards.trail import said

POINTS = {"high_points": 7, "medium_points": 3, "low_points": 1}


@pytest.fixture
def post(period, head, signed_in):
    url = reverse("wish-settings", args=[period.pk])
    return lambda **data: signed_in(head).post(url, POINTS | data)


def test_settings_are_saved_and_the_changes_recorded(ward, post):
    post(high_points=10, most_high_weekends=1, favour_seniors="on")
    ward.refresh_from_db()
    assert (ward.high_points, ward.most_high_weekends, ward.most_high_shifts) == (10, 1, None)
    assert (ward.favour_seniors, ward.favour_least_lucky) == (True, False)
    assert said(ward.audit.get()) == (
        "Changed the wish settings "
        "(High: 10, High weekends in a period: 1, Give priority by seniority: yes)"
    )


@pytest.mark.parametrize(
    "data",
    [{"low_points": 8}, {"high_points": 10**30}, {"most_high_shifts": -1}, {"low_points": ""}],
)
def test_points_out_of_order_or_range_are_refused(ward, post, data):
    assert len(post(**data).context["form"].errors) == 1
    assert not ward.audit.exists()
