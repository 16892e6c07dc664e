"""Loading the sample wards."""

import contextlib

from django.db import transaction
from wards.presets import create_sample

from scheduler.jobs.requests import NotReady, start_job
from wards.models import Period, User, Ward

HOSPITALS = ("sina-infant", "sina-maternity", "milad", "baqiyatallah")
SHOWCASE = "milad"
"""The sample that opens with a finished roster."""
FIRST_TO_TRY = "sina-infant"
SAMPLE_SECONDS = 10
"""Short, because the user's own first job waits behind the samples'."""


@transaction.atomic
def load_samples() -> None:
    """Create those that are not there yet."""
    for key in HOSPITALS:
        if sample_ward(key) is None:
            create_sample(key)


def sample_ward(key: str) -> Ward | None:
    return Ward.objects.filter(preset=key).exclude(sample_note="").order_by("pk").first()


def unsolved_period(key: str) -> Period | None:
    """The period that a sample came with, unless it has a roster."""
    period = Period.objects.filter(ward=sample_ward(key)).order_by("pk").first()
    return period if period and not period.versions.exists() else None


def queue_roster(key: str, user: User | None) -> None:
    if period := unsolved_period(key):
        # Someone may have taken the sample apart since it was loaded.
        with contextlib.suppress(NotReady):
            start_job(period, user, time_limit=SAMPLE_SECONDS)
