"""Two installations, each started once. A test leaves its own as whole as it found it."""

import contextlib
import datetime
import itertools

import pytest
from django.contrib.auth.hashers import PBKDF2PasswordHasher

from scheduler.models import Job
from scheduler.models.jobs import ACTIVE
from scheduler.rosters.drafts import draft_of
from tests import servers
from tests.conftest import PASSWORD
from tests.faults.installation import Installation
from tests.scheduler.jobs.helpers import with_a_roster
from tests.servers import wait_for
from wards.models import User, Ward
from wards.presets import create_sample

_numbers = itertools.count(1)
on_postgresql = pytest.mark.parametrize("site", ["hospital"], indirect=True)


def _open(site, blocker):
    site.start_web()
    hasher = PBKDF2PasswordHasher()
    with blocker.unblock(), site.as_default_database():
        password = hasher.encode(PASSWORD, hasher.salt(), iterations=1)
        User.objects.create(username="admin", password=password, is_superuser=True)
    site.sign_in("admin")


@pytest.fixture(scope="package")
def embedded(tmp_path_factory, django_db_blocker):
    with contextlib.closing(Installation(tmp_path_factory.mktemp("embedded"))) as site:
        _open(site, django_db_blocker)
        yield site


@pytest.fixture(scope="package")
def hospital(tmp_path_factory, django_db_blocker):
    """Its workers start first, on an empty database, and have a data folder of their own."""
    folder = tmp_path_factory.mktemp("hospital")
    with (
        servers.running_postgresql() as postgresql,
        contextlib.closing(Installation(folder, postgresql)) as site,
    ):
        site.start_redis()
        site.start_workers().wait_for("solves worker waits for the database: its migrations")
        _open(site, django_db_blocker)
        yield site


@pytest.fixture(params=["embedded", "hospital"])
def site(request, django_db_blocker):
    site = request.getfixturevalue(request.param)
    with django_db_blocker.unblock(), site.as_default_database():
        yield site
        Job.objects.filter(state__in=ACTIVE).delete()


@pytest.fixture
def period(site):
    """Two weeks, well ahead, in a new ward like that of the other tests."""
    ward = Ward.objects.create(name=f"Ward {next(_numbers)}", weekend_days=[5, 6])
    for position, (code, name, hour) in enumerate([("D", "Day", 7), ("N", "Night", 19)]):
        part = ward.dayparts.create(key=name.lower(), name=name, position=position)
        times = {"start": hour * 60, "minutes": 720, "night": code == "N"}
        ward.shifts.create(code=code, name=name, position=position, **times).covers.add(part)
        ward.demands.create(day_part=part, minimum=1)
    for number in range(1, 5):
        ward.nurses.create(name=f"Nurse {number:02}")
    period = ward.periods.create(start=datetime.date.today() + datetime.timedelta(30), days=14)
    draft_of(period)
    return period


@pytest.fixture
def solving(site):
    """The job of a sample ward, which has a roster by now and would search for ten minutes."""
    period = create_sample("sina-infant")
    # `auto` may prove this ward's optimum within seconds, and end. Annealing proves nothing.
    site.post("generate", period.pk, time_limit=600, solver="sa")
    # After an earlier test's fault, the web server may still be leaving the broker alone.
    site.deliver(period.jobs.get())
    return wait_for(lambda: with_a_roster(period.jobs))
