from django.contrib.auth.models import AbstractUser
from django.db import models


class User(AbstractUser):
    """An account. A superuser is an administrator; the other roles are held per ward."""

    def __str__(self) -> str:
        return self.get_full_name() or self.username


class AccessLink(models.Model):
    """A single-use, expiring link by which a nurse joins or an account gets a new password."""

    token_hash = models.CharField(max_length=64, unique=True)
    nurse = models.ForeignKey("Nurse", models.CASCADE, null=True, related_name="invitations")
    user = models.ForeignKey(User, models.CASCADE, null=True, related_name="reset_links")
    expires_at = models.DateTimeField()
    used_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return f"Link for {self.nurse or self.user}"
