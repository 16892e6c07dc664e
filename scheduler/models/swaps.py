from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from wards.models import Nurse


class SwapQuerySet(models.QuerySet["Swap"]):
    def open(self) -> "SwapQuerySet":
        return self.filter(status__in=Swap.OPEN)

    def closed(self) -> "SwapQuerySet":
        """The latest first."""
        return self.exclude(status__in=Swap.OPEN).order_by("-closed_at", "-pk")

    def ahead(self) -> "SwapQuerySet":
        on_the_staff = self.filter(offerer__archived=False, colleague__archived=False)
        return on_the_staff.open().filter(starts__gt=timezone.now())

    def for_the_head(self) -> "SwapQuerySet":
        """Those accepted, and those that the colleague has no account to accept with."""
        ready = Q(status=Swap.Status.ACCEPTED) | ~Q(colleague__user__is_active=True)
        return self.ahead().filter(ready)

    def with_people(self) -> "SwapQuerySet":
        return self.select_related("period__ward", "offerer__user", "colleague__user")


class Swap(models.Model):
    """One nurse's question to one colleague: to take a shift, or to trade it for one of theirs."""

    class Status(models.TextChoices):
        ASKED = "asked", _("Waiting for the colleague")
        ACCEPTED = "accepted", _("Waiting for the head nurse")
        APPROVED = "approved", _("Approved")
        DECLINED = "declined", _("Declined by the colleague")
        REFUSED = "refused", _("Declined by the head nurse")
        WITHDRAWN = "withdrawn", _("Withdrawn")
        LAPSED = "lapsed", _("Lapsed")

    class Lapse(models.TextChoices):
        """Both nurses read these, so none names a rule."""

        PAST = "past", _("The shift began before the swap was approved.")
        OUTDATED = "outdated", _("The roster has changed on these days.")
        OVERTAKEN = "overtaken", _("Another swap for these days was approved.")
        ILLEGAL = "illegal", _("It no longer fits the ward's rules.")
        LEFT = "left", _("One of the two is no longer on the ward's staff.")

    OPEN = (Status.ASKED, Status.ACCEPTED)

    period = models.ForeignKey("wards.Period", models.CASCADE, related_name="swaps")
    offerer = models.ForeignKey(Nurse, models.CASCADE, related_name="swaps_offered")
    colleague = models.ForeignKey(Nurse, models.CASCADE, related_name="swaps_asked")
    changes = models.JSONField()
    """The `Change`s to the published cells."""
    times = models.JSONField()
    """For the key of each shift in it, the start and end that the two agree to."""
    starts = models.DateTimeField()
    """When the first of those shifts begins."""
    gives = models.TextField()
    """What the colleague would work, in words."""
    takes = models.TextField(blank=True)
    """What the offerer would work in return."""
    minutes = models.IntegerField()
    """The paid time that the colleague gains and the offerer loses."""
    note = models.CharField(max_length=200, blank=True)
    status = models.CharField(max_length=10, choices=Status, default=Status.ASKED, db_index=True)
    reply = models.CharField(max_length=200, blank=True)
    """The head nurse's."""
    lapse = models.CharField(max_length=10, choices=Lapse, blank=True)
    breaches = models.TextField(blank=True)
    """The rules over which it lapsed, a line each. For the head nurse alone."""
    closed_at = models.DateTimeField(null=True, blank=True)

    objects = SwapQuerySet.as_manager()

    class Meta:
        ordering = ["starts", "pk"]

    def __str__(self) -> str:
        if self.takes:
            text = _("%(colleague)s takes %(gives)s, and %(offerer)s takes %(takes)s")
        else:
            text = _("%(colleague)s takes %(gives)s from %(offerer)s")
        people = {"offerer": self.offerer, "colleague": self.colleague}
        return text % {**people, "gives": self.gives, "takes": self.takes}

    @property
    def in_person(self) -> bool:
        """Whether the head nurse must vouch for the colleague, who cannot sign in to accept."""
        user = self.colleague.user
        return self.status == self.Status.ASKED and not (user and user.is_active)

    def close(self, status: Status) -> None:
        self.status, self.closed_at = status, timezone.now()
        self.save()
