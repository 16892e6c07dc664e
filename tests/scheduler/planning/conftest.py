import datetime

import pytest
from django.urls import reverse

from scheduler.jobs import tasks
from scheduler.jobs.running import run_job


@pytest.fixture
def period(ward):
    """Four days from Friday 8 January 2027, so eight shifts: small enough for every proof."""
    return ward.periods.create(start=datetime.date(2027, 1, 8), days=4)


@pytest.fixture
def levels(ward):
    """Nurses 01 and 02 are RNs at 20 an hour, and the other two aides at 10. Nights need an RN."""
    rn, aide = (
        ward.skills.create(code=code, name=code, is_level=True, position=position)
        for position, code in enumerate(["RN", "Aide"])
    )
    for number, nurse in enumerate(ward.nurses.all()):
        nurse.level, nurse.wage = (rn, 20) if number < 2 else (aide, 10)
        nurse.save()
    ward.demands.filter(day_part__key="night").update(skill=rn)
    return rn, aide


@pytest.fixture
def run(transactional_db, period, head, signed_in, monkeypatch):
    """Posts a page's form, runs the job, and gives the page. A job reports from a thread."""
    monkeypatch.setattr(tasks, "enqueue", lambda _task, _arguments: None)
    client = signed_in(head)

    def post_and_run(route, data):
        url = reverse(route, args=[period.pk])
        assert client.post(url, data).status_code == 302
        run_job(period.jobs.last().pk, "worker")
        assert period.jobs.last().state == "done"
        return client.get(url)

    return post_and_run


def at_most_days(ward, days):
    """Of the four."""
    ward.policies.create(
        kind="days_off_in_period", values={"days": [7 * (4 - days), None], "weeks": 4}
    )
