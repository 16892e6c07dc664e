"""Generate, as the job queue knows it."""

from django.utils.translation import gettext_lazy as _

from scheduler.generate.ending import end
from scheduler.generate.job import GenerateQuestion
from scheduler.generate.requests import record_stop
from scheduler.generate.wording import activity
from scheduler.jobs.kinds import Kind

KIND = Kind(
    _("Generating a roster"),
    GenerateQuestion,
    "scheduler.generate.search.search",
    end=end,
    activity=activity,
    on_stop=record_stop,
    # A period's last one tells how its roster came about.
    expires=False,
)
