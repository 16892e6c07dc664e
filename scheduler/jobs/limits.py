"""What one ward may ask of the workers."""

from django.utils.translation import gettext as _

from scheduler.jobs.data import Question
from scheduler.models import Job
from scheduler.models.jobs import ACTIVE
from wards.models import Period
from wards.refusal import MissingSetup, Refusal

DEFAULT_SECONDS = 30
MOST_SECONDS = 600
MOST_JOBS = 5
"""For a ward in each queue, so that long searches never bar the answer to a sick call."""


def check_limits(period: Period, question: Question, seconds: float) -> None:
    """Raises `Refusal` if this job may not be queued. The one that it replaces does not count."""
    in_queue = Job.objects.filter(period__ward=period.ward_id, queue=question.queue)
    others = in_queue.filter(state__in=ACTIVE).exclude(period=period, kind=question.kind)
    if not 0 < seconds <= MOST_SECONDS:
        text = _("A search can be given at most %(most)d seconds.") % {"most": MOST_SECONDS}
    elif others.count() >= MOST_JOBS:
        text = _(
            "This ward already has %(most)d searches running or waiting, which is the most. "
            "Try again when one has ended, or stop one."
        ) % {"most": MOST_JOBS}
    else:
        return
    raise Refusal.because_of(MissingSetup(text, "ward"))
