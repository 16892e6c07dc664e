import datetime
from decimal import Decimal
from zoneinfo import ZoneInfo

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _


class Ward(models.Model):
    class Cycle(models.TextChoices):
        MONTH = "month", _("A month")
        WEEKS = "weeks", _("A run of weeks")

    name = models.CharField(_("name"), max_length=100)
    preset = models.CharField(max_length=40, blank=True)
    sample_note = models.TextField(blank=True)
    """Set on a sample ward: says which of its data is made up."""
    archived = models.BooleanField(default=False)
    heads = models.ManyToManyField(settings.AUTH_USER_MODEL, related_name="led_wards", blank=True)

    time_zone = models.CharField(_("time zone"), max_length=64, default="UTC")
    # Weekdays count from Monday as 0, here and in every other model.
    first_weekday = models.PositiveSmallIntegerField(_("first day of the week"), default=0)
    weekend_days = models.JSONField(_("weekend days"), default=list)
    cycle = models.CharField(max_length=8, choices=Cycle, default=Cycle.MONTH)
    cycle_weeks = models.PositiveSmallIntegerField(default=4)
    cycle_first_day = models.PositiveSmallIntegerField(default=1)
    """The day on which a month's period starts: 21 for the 21st to the 20th."""
    holiday_country = models.CharField(max_length=8, blank=True)
    holiday_region = models.CharField(max_length=40, blank=True)

    full_time_hours = models.DecimalField(max_digits=5, decimal_places=2, default=Decimal(40))
    """Per week."""
    paid_leave_lowers_limits = models.BooleanField(default=True)

    high_points = models.PositiveSmallIntegerField(default=7)
    medium_points = models.PositiveSmallIntegerField(default=3)
    low_points = models.PositiveSmallIntegerField(default=1)
    most_high_weekends = models.PositiveSmallIntegerField(null=True, blank=True)
    """Per nurse and period."""
    most_high_shifts = models.PositiveSmallIntegerField(null=True, blank=True)
    """Per nurse and week."""
    favour_least_lucky = models.BooleanField(default=False)
    favour_seniors = models.BooleanField(default=False)
    averaged_priorities = models.JSONField(default=list, blank=True, editable=False)
    """The answers behind the nurses' average, without whose they are."""

    class Meta:
        ordering = ["name", "pk"]

    def __str__(self) -> str:
        return self.name

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.time_zone)

    def lock(self) -> None:
        """Make the changes to this ward take turns, until the transaction ends."""
        Ward.objects.select_for_update(no_key=True).get(pk=self.pk)

    def today(self) -> datetime.date:
        return timezone.localdate(timezone=self.zone)


class Holiday(models.Model):
    """A holiday of the ward's own, besides those of its country."""

    ward = models.ForeignKey(Ward, models.CASCADE, related_name="holidays")
    date = models.DateField(_("date"))
    name = models.CharField(_("name"), max_length=100)

    class Meta:
        ordering = ["date"]
        constraints = [models.UniqueConstraint(fields=["ward", "date"], name="one_holiday_a_day")]

    def __str__(self) -> str:
        return self.name
