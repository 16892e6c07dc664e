from django.conf import settings
from django.db import models


class AuditEntry(models.Model):
    """Who changed what, and when. An entry without a ward is about accounts."""

    ward = models.ForeignKey("Ward", models.CASCADE, null=True, related_name="audit")
    period = models.ForeignKey("Period", models.SET_NULL, null=True, related_name="audit")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    at = models.DateTimeField(auto_now_add=True)
    text = models.TextField()

    class Meta:
        ordering = ["-pk"]
        # Or PostgreSQL walks back through all wards' entries to find a ward's latest.
        indexes = [models.Index(fields=["ward", "-id"], name="latest_audit_entries")]

    def __str__(self) -> str:
        return self.text


class Notice(models.Model):
    """A message to a nurse, shown in the app and mailed where mail is set up."""

    nurse = models.ForeignKey("Nurse", models.CASCADE, related_name="notices")
    at = models.DateTimeField(auto_now_add=True)
    subject = models.CharField(max_length=200)
    text = models.TextField(blank=True)
    read = models.BooleanField(default=False)
    mail_due = models.DateTimeField(null=True, blank=True, db_index=True)
    """When to try mailing it next. None once it is mailed, or if it never will be."""

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.subject
