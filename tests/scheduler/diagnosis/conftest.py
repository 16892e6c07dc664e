import pytest

from scheduler.diagnosis.report import DiagnosisReport
from scheduler.generate.requests import start_generating
from scheduler.jobs.running import run_job
from scheduler.models import Job
from tests.scheduler.jobs.conftest import edit, keys, sent_ids, shifts  # noqa: F401
from tests.wards.clock import clock  # noqa: F401


@pytest.fixture(autouse=True)
def patient(monkeypatch):
    """These tiny problems are always decided, so a busy machine may take its time."""
    for limit in (
        "scheduler.diagnosis.search.SECONDS_A_TRIAL",
        "scheduler.diagnosis.search.SECONDS_A_CONFLICT",
        "scheduler.generate.ending.DIAGNOSIS_SECONDS",
        "solvers.diagnosis.monitor.SHRINKING_SECONDS",
        "solvers.diagnosis.monitor.EXPLAINING_SECONDS",
    ):
        monkeypatch.setattr(limit, 600)


@pytest.fixture
def on_leave(period):
    """`on_leave([1, 2], 6)` gives Nurse 01 and Nurse 02 leave on Sunday 10 January."""

    def approve(numbers, first, last=None):
        for number in numbers:
            nurse = period.ward.nurses.get(name=f"Nurse {number:02}")
            days = {"first_day": period.dates[first], "last_day": period.dates[last or first]}
            nurse.leave.create(status="approved", **days)

    return approve


@pytest.fixture
def generate(period, head):
    def run():
        job = start_generating(period, head, time_limit=600)
        run_job(job.pk, "worker")
        return Job.objects.get(pk=job.pk)

    return run


@pytest.fixture
def inquire(generate):
    """Generates, and gives the report of the job that follows."""

    def run():
        generate()
        run_job(Job.objects.get(kind="diagnosis").pk, "worker")
        return DiagnosisReport.from_data(Job.objects.get(kind="diagnosis", state="done").answer)

    return run
