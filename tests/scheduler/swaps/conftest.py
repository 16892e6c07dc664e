import pytest

from tests.scheduler.publishing.rosters import release
from tests.wards.clock import clock  # noqa: F401
from wards.models import User


@pytest.fixture
def staff(ward, nurse):
    """The four nurses. Nurse 04 has no account."""
    for each in ward.nurses.all()[1:3]:
        each.user = User.objects.create_user(each.key)
        each.save()
    return list(ward.nurses.all())


@pytest.fixture
def published(period, staff):
    """In the first week Nurse 01 works the days and 02 the nights; then 03 and 04 do."""
    release(period)
    for each in staff:
        each.notices.all().delete()
    return period
