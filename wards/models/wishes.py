import datetime

from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _


class Rank(models.TextChoices):
    HIGH = "high", _("High")
    MEDIUM = "medium", _("Medium")
    LOW = "low", _("Low")


class Preference(models.Model):
    """How much a nurse would like a shift in one week or, without a shift, a weekend off.

    Whatever has no row is ranked medium.
    """

    period = models.ForeignKey("Period", models.CASCADE, related_name="preferences")
    nurse = models.ForeignKey("Nurse", models.CASCADE, related_name="preferences")
    shift = models.ForeignKey("Shift", models.CASCADE, null=True, related_name="+")
    first_day = models.DateField()
    last_day = models.DateField()
    rank = models.CharField(max_length=6, choices=Rank)

    def __str__(self) -> str:
        return f"{self.nurse}, {self.first_day}: {self.rank}"


class Request(models.Model):
    """A wish to work, or not to work, one shift or (without a shift) one day."""

    period = models.ForeignKey("Period", models.CASCADE, related_name="requests")
    nurse = models.ForeignKey("Nurse", models.CASCADE, related_name="requests")
    date = models.DateField()
    shift = models.ForeignKey("Shift", models.CASCADE, null=True, blank=True, related_name="+")
    wants_work = models.BooleanField(default=False)

    class Meta:
        ordering = ["date", "pk"]

    def __str__(self) -> str:
        return f"{self.nurse}, {self.date}"


class Answer(models.Model):
    """Records that a nurse's wishes for a period are in, even where they have none."""

    period = models.ForeignKey("Period", models.CASCADE, related_name="answers")
    nurse = models.ForeignKey("Nurse", models.CASCADE, related_name="answers")
    saved_at = models.DateTimeField(auto_now=True)
    saved_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+"
    )

    class Meta:
        constraints = [models.UniqueConstraint(fields=["period", "nurse"], name="one_answer")]

    def __str__(self) -> str:
        return f"{self.nurse}, {self.period}"


class Leave(models.Model):
    class Status(models.TextChoices):
        REQUESTED = "requested", _("Waiting")
        APPROVED = "approved", _("Approved")
        DECLINED = "declined", _("Declined")

    nurse = models.ForeignKey("Nurse", models.CASCADE, related_name="leave")
    first_day = models.DateField(_("first day"))
    last_day = models.DateField(_("last day"))
    paid = models.BooleanField(_("paid"), default=True)
    reason = models.CharField(_("reason"), max_length=200, blank=True)
    """Seen only by the nurse and those who run the ward; never part of a roster."""
    status = models.CharField(max_length=10, choices=Status, default=Status.REQUESTED)
    reply = models.CharField(max_length=200, blank=True)
    sudden = models.BooleanField(default=False)
    """Entered as a sick call, which also took the nurse's shifts off the roster."""
    withdrawn = models.BooleanField(default=False)
    """By the nurse, while shifts were off for it. It counts as declined until they are settled."""

    WAITING = models.Q(status="requested") | models.Q(withdrawn=True)
    """What the head nurse has to act on."""

    class Meta:
        ordering = ["first_day", "pk"]

    def __str__(self) -> str:
        return f"{self.nurse}, {self.first_day} to {self.last_day}"

    @property
    def days(self) -> int:
        return (self.last_day - self.first_day).days + 1

    def covers(self, date: datetime.date) -> bool:
        return self.first_day <= date <= self.last_day


class Priorities(models.Model):
    """A nurse's comparisons of what matters in a roster."""

    nurse = models.OneToOneField("Nurse", models.CASCADE, related_name="priorities")
    answers = models.JSONField(default=dict)
    """Such as `{"weekend-shift": 3}`: three times as much. With -3 the second matters more."""

    def __str__(self) -> str:
        return str(self.nurse)
