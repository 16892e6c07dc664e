"""Loading the sample wards."""

import contextlib

from django.db import transaction

from scheduler.generate.requests import start_generating
from scheduler.models import Job
from wards.models import Period, User, Ward
from wards.presets import create_sample
from wards.refusal import Refusal

HOSPITALS = ("sina-infant", "sina-maternity", "milad", "baqiyatallah")
SHOWCASE = "baqiyatallah"
"""The sample that opens with a finished roster."""
FIRST_TO_TRY = "sina-infant"
SETTLE_SECONDS = 4
"""The showcase's search is short, because the demo's start waits for it."""
MOST_SECONDS = 120
"""For a slow machine to find a first roster."""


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


def queue_roster(key: str, user: User | None) -> Job | None:
    """None where the sample has a roster, or someone has taken it apart since it was loaded."""
    if period := unsolved_period(key):
        with contextlib.suppress(Refusal):
            if key != SHOWCASE:
                return start_generating(period, user)
            return start_generating(
                period, user, time_limit=MOST_SECONDS, settle_after=SETTLE_SECONDS
            )
    return None
