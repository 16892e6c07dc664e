import datetime
from typing import Any

from django.db import models


class LostShift(models.Model):
    """A shift that an absence took off the roster, with all that it takes to put it back."""

    period = models.ForeignKey("wards.Period", models.CASCADE, related_name="lost_shifts")
    nurse = models.ForeignKey("wards.Nurse", models.CASCADE, related_name="+")
    leave = models.ForeignKey("wards.Leave", models.CASCADE, null=True, related_name="lost_shifts")
    """None for a nurse who is no longer on the staff that day."""
    day = models.PositiveSmallIntegerField()
    cell = models.CharField(max_length=200)
    """The one shift, at the level that it was to be worked."""
    line = models.JSONField()
    """The nurse's cells as the absence left them."""
    needed = models.BooleanField()
    """Whether the shift fell open."""
    taken_at = models.DateTimeField(null=True)
    """When it came off, where that is known."""
    replacement = models.JSONField(null=True)
    """The `Change` by which a colleague was given it."""
    repairs = models.JSONField(default=list)
    """All the `Change`s of the repairs that covered it."""

    class Meta:
        ordering = ["day", "pk"]

    def __str__(self) -> str:
        return f"{self.nurse}, day {self.day} of {self.period}"

    @property
    def date(self) -> datetime.date:
        return self.period.start + datetime.timedelta(self.day)

    @property
    def cover(self) -> list[Any]:
        """The `Change`s that were made because the nurse was away."""
        return [*([self.replacement] if self.replacement else []), *self.repairs]

    @property
    def is_away(self) -> bool:
        """False once the approval of the leave has been taken back."""
        return self.leave is None or self.leave.status == self.leave.Status.APPROVED
