from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _


class Publication(models.Model):
    """Makes a version the one that nurses see, until the period's next publication."""

    class Cause(models.TextChoices):
        ABSENCE = "absence", _("Follows from an absence")
        EARLIER = "earlier", _("Broken before this change")
        IMPORTED = "imported", _("Imported as it was worked")

    version = models.OneToOneField("Version", models.CASCADE, related_name="publication")
    at = models.DateTimeField(auto_now_add=True)
    by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    override_reason = models.TextField(blank=True)
    """Why it was published although it breaks hard rules, as the head nurse typed it."""
    cause = models.CharField(max_length=10, choices=Cause, blank=True)
    """The reason, where Wardroster gave it."""

    def __str__(self) -> str:
        return str(self.version)

    @property
    def reason(self) -> str:
        return self.get_cause_display() or self.override_reason


class HistorySource(models.Model):
    """The published version from which a period took its last days."""

    period = models.OneToOneField("wards.Period", models.CASCADE, related_name="history_source")
    version = models.ForeignKey("Version", models.CASCADE, related_name="+")
    outdated = models.BooleanField(default=False)
    """The published last days have changed since."""
    contradicts_typed = models.BooleanField(default=False)
    """They differ from some that were typed in, and nobody has said which are right."""

    def __str__(self) -> str:
        return str(self.version)


class Feed(models.Model):
    """The secret address of a nurse's calendar feed."""

    nurse = models.OneToOneField("wards.Nurse", models.CASCADE, related_name="feed")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    """Who made it. The address does not pass to another account that takes the nurse's place."""
    token = models.CharField(max_length=64, unique=True)
    epoch = models.PositiveIntegerField(default=0)
    """The nurse's `link_epoch` when it was made."""

    def __str__(self) -> str:
        return str(self.nurse)
