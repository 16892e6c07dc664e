import re
from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _

from solvers.rules import OFF, WORK


class Keyed(models.Model):
    """A part of a ward that roster cells and policies refer to.

    They refer to its `key`, which never changes, so renaming it breaks nothing. For the same
    reason it is archived rather than deleted.
    """

    ward = models.ForeignKey("wards.Ward", models.CASCADE, related_name="%(class)ss")
    key = models.CharField(max_length=20, editable=False)
    name = models.CharField(_("name"), max_length=40)
    position = models.PositiveSmallIntegerField(default=0)
    archived = models.BooleanField(default=False)

    class Meta:
        abstract = True
        ordering = ["position", "pk"]
        constraints = [models.UniqueConstraint(fields=["ward", "key"], name="%(class)s_key")]

    def __str__(self) -> str:
        return self.name

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.key = self.key or self._free_key()
        super().save(*args, **kwargs)

    def _free_key(self) -> str:
        stem = re.sub(r"\W", "", getattr(self, "code", self.name))[:12] or "x"
        siblings = type(self)._default_manager.filter(ward=self.ward)
        taken = {OFF, WORK, *siblings.values_list("key", flat=True)}
        candidates = (stem, *(f"{stem}{number}" for number in range(2, len(taken) + 2)))
        return next(key for key in candidates if key not in taken)
