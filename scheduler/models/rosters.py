from functools import cached_property

from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from wards.snapshot import Snapshot


class Draft(models.Model):
    """The roster of a period that the grid edits. It is judged by the ward's rules of today."""

    period = models.OneToOneField("wards.Period", models.CASCADE, related_name="draft")
    cells = models.JSONField(default=dict)
    """For each nurse's key, a cell a day. A nurse who is missing is off throughout."""
    pins = models.JSONField(default=dict)
    """For each nurse's key, the days that generating leaves as they are."""
    revision = models.PositiveIntegerField(default=0)
    """Counts the changes to cells and pins."""
    last_edits = models.JSONField(default=list)
    """A `[window, number]` for the last edit from each recent window, to know one sent again."""
    changed_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+"
    )

    def __str__(self) -> str:
        return str(self.period)


class Version(models.Model):
    """A roster with the rules that held when it was kept. It never changes."""

    class Origin(models.TextChoices):
        GENERATED = "generated", _("Generated")
        EDITED = "edited", _("Edited by hand")
        IMPORTED = "imported", _("Imported")
        REPAIRED = "repaired", _("Cover for an absence")
        SWAPPED = "swapped", _("Swap between nurses")
        AGENCY = "agency", _("Agency staff")

    period = models.ForeignKey("wards.Period", models.CASCADE, related_name="versions")
    number = models.PositiveIntegerField()
    origin = models.CharField(max_length=12, choices=Origin)
    snapshot_data = models.JSONField()
    cells = models.JSONField()
    broken_rules = models.PositiveIntegerField()
    """With the open shifts. Like the unmet wishes, they are counted by its own snapshot."""
    unmet_wishes = models.PositiveIntegerField()
    created_at = models.DateTimeField(auto_now_add=True)
    created_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+"
    )

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["period", "number"], name="version_number")]

    def __str__(self) -> str:
        return _("Version %(number)d") % {"number": self.number}

    @cached_property
    def snapshot(self) -> Snapshot:
        return Snapshot.from_data(self.snapshot_data)
