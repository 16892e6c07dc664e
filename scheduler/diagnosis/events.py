"""Remedies that change the demand, in the audit trail."""

from dataclasses import dataclass
from typing import Literal

from django.utils.translation import gettext as _

from wards.demand import When
from wards.events import Event, Key, Names
from wards.setup.demand_warnings import when_text


@dataclass(frozen=True)
class BoundChange:
    bound: Literal["minimum", "maximum"]
    line: Key
    """The label of the line of demand, such as "Night, RN"."""
    when: When
    before: int
    after: int

    def __str__(self) -> str:
        if self.bound == "minimum":
            text = _("%(line)s, %(when)s: “at least” goes from %(before)d to %(after)d")
        else:
            text = _("%(line)s, %(when)s: “at most” goes from %(before)d to %(after)d")
        return text % {**vars(self), "when": when_text(self.when)}


class DemandRemedied(Event, kind="remedy.demand_changed"):
    changes: tuple[BoundChange, ...]

    def words(self, names: Names) -> str:
        return _("Changed the demand: %s") % "; ".join(map(str, self.changes))
