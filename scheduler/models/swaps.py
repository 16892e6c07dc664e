from dataclasses import dataclass

from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from pydantic import TypeAdapter

from scheduler.models.duties import StoredDuty
from wards.events import Key, NurseId
from wards.models import Nurse

_DUTIES = TypeAdapter(tuple[StoredDuty, StoredDuty])


@dataclass(frozen=True)
class SwapTerms:
    """Who would work what. A swap of an earlier release has words in place of the duties."""

    offerer: NurseId
    colleague: NurseId
    given: StoredDuty | Key
    taken: StoredDuty | Key

    @property
    def gives(self) -> str:
        return self.given if isinstance(self.given, str) else self.given.with_date

    @property
    def takes(self) -> str:
        return self.taken if isinstance(self.taken, str) else self.taken.with_date

    def words(self, offerer: str, colleague: str) -> str:
        if self.takes:
            text = _("%(colleague)s takes %(gives)s, and %(offerer)s takes %(takes)s")
        else:
            text = _("%(colleague)s takes %(gives)s from %(offerer)s")
        people = {"offerer": offerer, "colleague": colleague}
        return text % {**people, "gives": self.gives, "takes": self.takes}


def dump_duties(given: StoredDuty, taken: StoredDuty) -> object:
    """For `Swap.duties`."""
    return _DUTIES.dump_python((given, taken), mode="json")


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
    duties = models.JSONField(default=list)
    """Two `StoredDuty`s: what the colleague would work, and what the offerer would in return."""
    gives = models.TextField(blank=True)
    takes = models.TextField(blank=True)
    """These two hold the words that earlier releases stored in place of `duties`."""
    minutes = models.IntegerField()
    """The paid time that the colleague gains and the offerer loses."""
    note = models.CharField(max_length=200, blank=True)
    status = models.CharField(max_length=10, choices=Status, default=Status.ASKED, db_index=True)
    reply = models.CharField(max_length=200, blank=True)
    """The head nurse's."""
    lapse = models.CharField(max_length=10, choices=Lapse, blank=True)
    broken_rules = models.JSONField(default=dict)
    """The rules over which it lapsed, as `swaps.breaches` keeps them. For the head nurse alone."""
    breaches = models.TextField(blank=True)
    """What earlier releases stored in place of `broken_rules`: a sentence for each."""
    closed_at = models.DateTimeField(null=True, blank=True)

    objects = SwapQuerySet.as_manager()

    class Meta:
        ordering = ["starts", "pk"]

    def __str__(self) -> str:
        return self.terms.words(self.offerer.name, self.colleague.name)

    @property
    def terms(self) -> SwapTerms:
        duties = _DUTIES.validate_python(self.duties) if self.duties else (self.gives, self.takes)
        return SwapTerms(self.offerer_id, self.colleague_id, *duties)

    @property
    def in_person(self) -> bool:
        """Whether the head nurse must vouch for the colleague, who cannot sign in to accept."""
        user = self.colleague.user
        return self.status == self.Status.ASKED and not (user and user.is_active)

    def close(self, status: Status) -> None:
        self.status, self.closed_at = status, timezone.now()
        self.save()
