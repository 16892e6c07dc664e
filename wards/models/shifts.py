from django.db import models
from django.utils.translation import gettext_lazy as _

from wards.models.keyed import Keyed
from wards.wording import day

MINUTES_A_DAY = 24 * 60
LONGEST_HANDOVER = 60
TONES = 10


class DayPart(Keyed):
    """A part of the day that needs staff. One long shift can staff several."""

    archived_by_hand = models.BooleanField(default=False)
    """Archived on its own, not with a shift, so that restoring a shift leaves it archived."""


class Shift(Keyed):
    code = models.CharField(_("letter"), max_length=3)
    start = models.PositiveSmallIntegerField()
    """Minutes after the midnight that begins the roster day; 1440 is the one that ends it."""
    minutes = models.PositiveSmallIntegerField()
    """From start to end, by the clock."""
    unpaid_minutes = models.PositiveSmallIntegerField(default=0)
    night = models.BooleanField(default=False)
    tone = models.PositiveSmallIntegerField(default=0)
    """Which of the stylesheet's `TONES` shift colours it has."""
    covers = models.ManyToManyField(DayPart, related_name="shifts", blank=True)

    @property
    def end(self) -> int:
        return self.start + self.minutes

    @property
    def paid_minutes(self) -> int:
        return self.minutes - self.unpaid_minutes


class Double(models.Model):
    """Two shifts that one nurse may work on the same day."""

    ward = models.ForeignKey("Ward", models.CASCADE, related_name="doubles")
    first = models.ForeignKey(Shift, models.CASCADE, related_name="+")
    second = models.ForeignKey(Shift, models.CASCADE, related_name="+")

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["first", "second"], name="double_once")]

    def __str__(self) -> str:
        return f"{self.first} + {self.second}"


class Demand(models.Model):
    """How many nurses a part of the day needs, of one level or skill, or of any.

    A row holds on its `date`, on holidays, on its `weekday`, or with none of these on every
    day. Where several apply, each figure comes from the first in that order that has it.
    """

    ward = models.ForeignKey("Ward", models.CASCADE, related_name="demands")
    day_part = models.ForeignKey(DayPart, models.CASCADE, related_name="demands")
    skill = models.ForeignKey("Skill", models.CASCADE, null=True, blank=True, related_name="+")
    date = models.DateField(null=True, blank=True)
    on_holidays = models.BooleanField(default=False)
    weekday = models.PositiveSmallIntegerField(null=True, blank=True)
    minimum = models.PositiveSmallIntegerField(null=True, blank=True)
    preferred = models.PositiveSmallIntegerField(null=True, blank=True)
    maximum = models.PositiveSmallIntegerField(null=True, blank=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.day_part}: {self.minimum}"


class AgencyShift(models.Model):
    """One shift worked by someone from outside the ward. It lowers that day's demand by one."""

    ward = models.ForeignKey("Ward", models.CASCADE, related_name="agency_shifts")
    date = models.DateField()
    shift = models.ForeignKey(Shift, models.CASCADE, related_name="+")
    level = models.ForeignKey("Skill", models.CASCADE, null=True, blank=True, related_name="+")
    skill = models.ForeignKey("Skill", models.CASCADE, null=True, blank=True, related_name="+")
    """A further skill that they have."""
    agency = models.CharField(_("agency"), max_length=60, blank=True)

    class Meta:
        ordering = ["date", "pk"]

    def __str__(self) -> str:
        return f"{day(self.date)}, {self.label}"

    @property
    def label(self) -> str:
        """Such as "Night, RN"."""
        skills = [skill.code or skill.name for skill in (self.level, self.skill) if skill]
        return ", ".join([self.shift.name, *skills])
