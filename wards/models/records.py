from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

LONGEST_ANSWER = 300


class EventRow(models.Model):
    """Holds an event of `wards.events`. Without a kind it is an earlier release's prose."""

    kind = models.CharField(max_length=60, blank=True)
    data = models.JSONField(default=dict, blank=True)

    class Meta:
        abstract = True


class AuditEntry(EventRow):
    """Who changed what, and when. An entry without a ward is about accounts."""

    ward = models.ForeignKey("Ward", models.CASCADE, null=True, related_name="audit")
    period = models.ForeignKey("Period", models.SET_NULL, null=True, related_name="audit")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    at = models.DateTimeField(auto_now_add=True)
    text = models.TextField(blank=True)
    """The sentence, in an entry without a kind."""
    deleted_period_start = models.DateField(null=True, blank=True)
    deleted_period_end = models.DateField(null=True, blank=True)

    class Meta:
        ordering = ["-pk"]
        # Or PostgreSQL walks back through all wards' entries to find a ward's latest.
        indexes = [models.Index(fields=["ward", "-id"], name="latest_audit_entries")]

    def __str__(self) -> str:
        return self.kind or self.text


class NoticeQuerySet(models.QuerySet["Notice"]):
    def not_mailed(self) -> "NoticeQuerySet":
        """Those whose mail has failed: for now while they have a `mail_due`, else for good."""
        return self.exclude(mail_problem="")


class Notice(EventRow):
    """A message to a nurse, shown in the app and mailed where mail is set up."""

    class MailProblem(models.TextChoices):
        ADDRESS = "address", _("The address does not take mail")
        REFUSED = "refused", _("The mail server refuses Wardroster’s mail")
        PUT_OFF = "put_off", _("The mail server cannot deliver it for now")
        NO_SERVER = "no_server", _("The mail server cannot be reached")
        SETTINGS = "settings", _("The mail settings cannot be used")
        EXPIRED = "expired", _("It was not sent in three days")

    nurse = models.ForeignKey("Nurse", models.CASCADE, related_name="notices")
    at = models.DateTimeField(auto_now_add=True)
    subject = models.CharField(max_length=200, blank=True)
    text = models.TextField(blank=True)
    read = models.BooleanField(default=False)
    mail_due = models.DateTimeField(null=True, blank=True, db_index=True)
    """When to try mailing it next. None once it is mailed, or if it never will be."""
    mail_problem = models.CharField(max_length=12, choices=MailProblem, blank=True)
    """Why the last try failed."""
    mail_answer = models.CharField(max_length=LONGEST_ANSWER, blank=True)
    """What the mail server said to it."""
    unreachable = models.BooleanField(default=False)
    """When it was written, the nurse could neither sign in to read it nor be mailed."""
    ring = models.BooleanField(default=False)
    """It concerns a shift so near that a notice in the app is not enough, and no email went."""
    topic = models.CharField(max_length=40, blank=True)
    """A key by which a repeat is known, such as "priorities"."""

    objects = NoticeQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.kind or self.subject


class UnsentLink(models.Model):
    """The latest password link that could not be mailed, until one can be. It names nobody."""

    at = models.DateTimeField(auto_now_add=True)
    problem = models.CharField(max_length=12, choices=Notice.MailProblem)
    answer = models.CharField(max_length=LONGEST_ANSWER, blank=True)

    def __str__(self) -> str:
        return self.get_problem_display()
