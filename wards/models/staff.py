from decimal import Decimal
from typing import Any

from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from wards.models.keyed import Keyed


class Skill(Keyed):
    """A level or a further skill.

    Every shift is worked at exactly one level, and levels rank by `position`, highest first.
    A further skill is held besides: a nurse who has it counts for it on any shift.
    """

    code = models.CharField(_("short name"), max_length=6)
    is_level = models.BooleanField(default=True)


class Nurse(models.Model):
    ward = models.ForeignKey("Ward", models.CASCADE, related_name="nurses")
    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="posts"
    )
    name = models.CharField(_("name"), max_length=100)
    email = models.EmailField(_("email"), blank=True)
    level = models.ForeignKey(Skill, models.RESTRICT, null=True, blank=True, related_name="nurses")
    skills = models.ManyToManyField(Skill, blank=True, related_name="holders")
    works_below_level = models.BooleanField(default=True)
    contract_percent = models.DecimalField(max_digits=5, decimal_places=2, default=Decimal(100))
    contract_hours = models.DecimalField(max_digits=5, decimal_places=2, null=True, blank=True)
    """Per week. Where set, it takes the place of the percentage."""
    wage = models.DecimalField(max_digits=10, decimal_places=2, null=True, blank=True)
    """Per hour."""
    seniority = models.DecimalField(max_digits=3, decimal_places=1, default=Decimal(0))
    """In years."""
    first_day = models.DateField(null=True, blank=True)
    last_day = models.DateField(null=True, blank=True)
    fixed_days_off = models.JSONField(default=list, blank=True)
    archived = models.BooleanField(default=False)
    """Has left. They stay in the rosters of periods that start on or before `last_day`."""
    former_names = models.JSONField(default=list, blank=True)
    """Typed text and earlier prose may hold them, so an erasure must know them."""
    former_accounts = models.ManyToManyField(
        settings.AUTH_USER_MODEL, blank=True, related_name="former_posts"
    )
    """Those that were unlinked from the nurse. An erasure must know them too."""
    link_epoch = models.PositiveIntegerField(default=0)
    """Raising it ends the nurse's calendar link for good."""
    erased = models.BooleanField(default=False)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["ward", "user"], name="one_post_per_ward")]

    def __str__(self) -> str:
        return self.name

    def save(self, *args: Any, **kwargs: Any) -> None:
        fields = kwargs.get("update_fields")
        if self.pk and (fields is None or "name" in fields):
            renamed = Nurse.objects.filter(pk=self.pk).exclude(name=self.name)
            for name, earlier in renamed.values_list("name", "former_names"):
                self.former_names = list(dict.fromkeys([*earlier, name]))
                renamed.update(former_names=self.former_names)
        super().save(*args, **kwargs)

    @property
    def key(self) -> str:
        """The nurse's id in problems and rosters."""
        return f"n{self.pk}"

    def contract_share(self, full_time_hours: Decimal) -> Decimal:
        if self.contract_hours is None:
            return self.contract_percent / 100
        return self.contract_hours / full_time_hours


class ShiftRestriction(models.Model):
    """A shift that a nurse cannot work, always or between two dates."""

    nurse = models.ForeignKey(Nurse, models.CASCADE, related_name="restrictions")
    shift = models.ForeignKey("Shift", models.CASCADE, related_name="restrictions")
    first_day = models.DateField(null=True, blank=True)
    last_day = models.DateField(null=True, blank=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.nurse}: {self.shift}"
