import datetime

from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _


class Upload(models.Model):
    """A spreadsheet between its upload and its import. Only its uploader can reach it."""

    class Purpose(models.TextChoices):
        ROSTER = "roster", _("Import a roster")
        PAST = "past", _("Import an earlier roster")
        REQUESTS = "requests", _("Import requests")
        LEAVE = "leave", _("Import leave")
        STAFF = "staff", _("Import a staff list")

    ward = models.ForeignKey("wards.Ward", models.CASCADE, related_name="uploads")
    period = models.ForeignKey("wards.Period", models.CASCADE, null=True, related_name="+")
    """From whose page it was sent. What it is read for is `first_day` to `last_day`."""
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    purpose = models.CharField(max_length=10, choices=Purpose)
    name = models.CharField(max_length=200, blank=True)
    """Blank for pasted cells."""
    content = models.BinaryField()
    """Emptied by the import."""
    first_day = models.DateField()
    last_day = models.DateField()
    questions = models.JSONField(default=dict)
    """What the reader has asked, by topic. It stops asking once answered, but minds change."""
    answers = models.JSONField(default=dict)
    led_to = models.CharField(max_length=200, blank=True)
    """Once it is imported, the address of the page that shows the outcome."""
    created_at = models.DateTimeField(auto_now_add=True, db_index=True)

    def __str__(self) -> str:
        return self.name or str(_("pasted cells"))

    @property
    def days(self) -> int:
        return (self.last_day - self.first_day + datetime.timedelta(1)).days


class ImportedLeave(models.Model):
    """Marks leave that a file entered, so that a corrected file can take it back."""

    leave = models.OneToOneField("wards.Leave", models.CASCADE, related_name="imported")
    purpose = models.CharField(max_length=10, choices=Upload.Purpose)

    def __str__(self) -> str:
        return str(self.leave)


class Spelling(models.Model):
    """What a word in a ward's spreadsheets stands for, as a head nurse once answered."""

    class Topic(models.TextChoices):
        CODE = "code", _("Code")
        NAME = "name", _("Name")
        LEVEL = "level", _("Level")
        SKILL = "skill", _("Skill")

    ward = models.ForeignKey("wards.Ward", models.CASCADE, related_name="spellings")
    topic = models.CharField(max_length=10, choices=Topic)
    key = models.CharField(max_length=40)
    """A digest of the topic and the word, whatever its letter case and length."""
    written = models.CharField(max_length=200)
    meaning = models.CharField(max_length=200)
    """A cell, the key of a nurse or a skill, or a word of `scheduler.imports.meanings`."""

    class Meta:
        ordering = ["topic", "written", "pk"]
        constraints = [models.UniqueConstraint(fields=["ward", "key"], name="one_spelling")]

    def __str__(self) -> str:
        return self.written
