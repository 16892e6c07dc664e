from decimal import Decimal

from django.db import models

from wards.models.staff import Nurse


class Objective(models.Model):
    """The weight that a ward gives to one thing it wants of a roster."""

    ward = models.ForeignKey("Ward", models.CASCADE, related_name="objectives")
    key = models.CharField(max_length=40)
    weight = models.DecimalField(max_digits=9, decimal_places=3, default=Decimal(1))

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["ward", "key"], name="objective_once")]

    def __str__(self) -> str:
        return self.key


class Policy(models.Model):
    """A sentence of `wards.policies` with its blanks filled in."""

    ward = models.ForeignKey("Ward", models.CASCADE, related_name="policies")
    kind = models.CharField(max_length=40)
    values = models.JSONField(default=dict)
    must = models.BooleanField(default=True)
    weight = models.DecimalField(max_digits=9, decimal_places=3, default=Decimal(1))
    objective = models.CharField(max_length=40, blank=True)
    for_everyone = models.BooleanField(default=True)
    nurses = models.ManyToManyField(Nurse, blank=True, related_name="policies")
    active = models.BooleanField(default=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.kind
