import pytest
from django.urls import reverse


@pytest.fixture
def keys(ward):
    """The keys of Nurse 01 to Nurse 04."""
    return [nurse.key for nurse in ward.nurses.all()]


@pytest.fixture
def send(period, head, signed_in):
    """Post an edit as the head nurse, the way the grid does."""
    client = signed_in(head)

    def post(*changes, pins=(), **more):
        body = {"changes": changes, "pins": pins, **more}
        return client.post(reverse("grid", args=[period.pk]), body, content_type="application/json")

    return post
