import datetime

from django.db import models
from django.utils import timezone

from wards.wording import date_range


class Period(models.Model):
    """The days that one roster spans. They never change, since cells are stored by position."""

    ward = models.ForeignKey("Ward", models.CASCADE, related_name="periods")
    start = models.DateField()
    days = models.PositiveSmallIntegerField()
    wishes_deadline = models.DateTimeField(null=True, blank=True)
    """None until the period is opened for wishes."""
    published = models.BooleanField(default=False)
    """Whether a roster was ever published for it. From then on it takes no wishes."""

    class Meta:
        ordering = ["start"]
        constraints = [models.UniqueConstraint(fields=["ward", "start"], name="one_period_a_start")]

    def __str__(self) -> str:
        return date_range(self.start, self.end)

    @property
    def end(self) -> datetime.date:
        """The last day."""
        return self.start + datetime.timedelta(self.days - 1)

    @property
    def dates(self) -> list[datetime.date]:
        return [self.start + datetime.timedelta(day) for day in range(self.days)]

    @property
    def takes_wishes(self) -> bool:
        deadline = self.wishes_deadline
        return deadline is not None and timezone.now() <= deadline and not self.published


class Carryover(models.Model):
    """What a nurse brings into a period from the published ones before it."""

    period = models.ForeignKey(Period, models.CASCADE, related_name="carryovers")
    nurse = models.ForeignKey("Nurse", models.CASCADE, related_name="carryovers")
    last_days = models.JSONField(default=list)
    """Cells, ending on the day before the period."""
    published_days = models.JSONField(default=list)
    """What the published rosters said of those days when they were last taken."""
    contract_days = models.FloatField(default=0)
    """The days available for work, weighted by contract, in which the counts below arose."""
    nights = models.PositiveIntegerField(default=0)
    weekends = models.PositiveIntegerField(default=0)
    holidays = models.PositiveIntegerField(default=0)
    wishes_asked = models.PositiveIntegerField(default=0)
    wishes_met = models.PositiveIntegerField(default=0)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["period", "nurse"], name="one_carryover")]

    def __str__(self) -> str:
        return f"{self.nurse} before {self.period}"

    @property
    def typed(self) -> bool:
        """Whether the last days came from a person, not from a published roster."""
        return bool(self.last_days != self.published_days)
