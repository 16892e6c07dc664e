"""What one ward may ask of the workers."""

from django.utils.translation import gettext as _

from scheduler.models import Job
from scheduler.models.jobs import ACTIVE
from wards.models import Period

MOST_SECONDS = 600
MOST_JOBS = 5
"""For a ward in each queue, so that long searches never bar the answer to a sick call."""


def refusal(period: Period, kind: str, queue: str, seconds: float) -> str:
    """Why this job may not be queued, or "". The one that it would replace does not count."""
    if not 0 < seconds <= MOST_SECONDS:
        return _("A search can be given at most %(most)d seconds.") % {"most": MOST_SECONDS}
    under_way = Job.objects.filter(period__ward=period.ward_id, queue=queue, state__in=ACTIVE)
    if under_way.exclude(period=period, kind=kind).count() < MOST_JOBS:
        return ""
    return _(
        "This ward already has %(most)d searches running or waiting, which is the most. "
        "Try again when one has ended, or stop one."
    ) % {"most": MOST_JOBS}
