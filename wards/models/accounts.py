from django.contrib.auth.models import AbstractUser
from django.db import models


class User(AbstractUser):
    """An account. A superuser is an administrator; the other roles are held per ward.

    The whole name is kept in `first_name`, since not every name splits in two.
    """

    session_epoch = models.PositiveIntegerField(default=0)
    """Raising it ends all the account's sessions for good."""
    former_names = models.JSONField(default=list, blank=True)
    """Typed text and earlier prose may hold them, so an erasure must know them."""

    def __str__(self) -> str:
        return self.get_full_name() or self.username

    @property
    def full_label(self) -> str:
        """With the user name, since two people may share a name."""
        name = self.get_full_name()
        return f"{name} ({self.username})" if name else self.username

    def get_session_auth_hash(self) -> str:
        return f"{super().get_session_auth_hash()}:{self.session_epoch}"


class AccessLink(models.Model):
    """A single-use, expiring link by which a nurse joins or an account gets a new password."""

    token_hash = models.CharField(max_length=64, unique=True)
    nurse = models.ForeignKey("Nurse", models.CASCADE, null=True, related_name="invitations")
    user = models.ForeignKey(User, models.CASCADE, null=True, related_name="reset_links")
    created_by = models.ForeignKey(User, models.CASCADE, null=True, related_name="+")
    """None for a link that was mailed to the account's own address on request."""
    expires_at = models.DateTimeField()
    used_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return f"Link for {self.nurse or self.user}"


class PasswordAttempt(models.Model):
    """A password that was wrong, or is being checked. It holds keyed digests, and nothing typed."""

    name = models.CharField(max_length=64, db_index=True)
    source = models.CharField(max_length=64)
    """The browser, if it has signed in to the account before, and else the network address."""
    familiar = models.BooleanField()
    at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return f"Attempt {self.pk}"
