"""The counts behind a lower bound, in the ward's words."""

from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from solvers.rules import WORK
from solvers.staffing.counting import Load
from solvers.staffing.pool import Team
from solvers.wording import Names, all_of, any_of, in_hours
from wards.snapshot import Snapshot


class Reasons:
    def __init__(self, snapshot: Snapshot) -> None:
        self._names, self._layout = Names(snapshot.problem), snapshot.layout

    def crew(self, load: Load) -> str:
        """Whose count it is; nothing where it is everyone's."""
        levels = [self._layout.level[key].name for key in load.crew.skills]
        return all_of(levels) or load.crew.label or ""

    def bound(self, load: Load) -> str:
        if _is_one_day(load):
            return self._need(load)
        text = _("%(need)s One nurse can give at most %(most)s, so it takes %(nurses)d or more.")
        most = self._amount(load, load.most_of_any)
        return text % {"need": self._need(load), "most": most, "nurses": load.fewest}

    def shortage(self, load: Load, staff: Team) -> str:
        supply = self._amount(load, load.supply(staff))
        text = _("%(need)s The staff can give at most %(supply)s.")
        return text % {"need": self._need(load), "supply": supply}

    def _need(self, load: Load) -> str:
        parts = {"when": self._when(load), "amount": self._amount(load, load.need)}
        weekends = len(load.measure.blocks)
        if weekends > 1 and not load.need % weekends:
            text = _("%(amount)s (%(weekends)d weekends × %(nurses)d on duty)")
            parts["amount"] = text % {
                **parts,
                "weekends": weekends,
                "nurses": load.need // weekends,
            }
        if crew := self.crew(load):
            text = _("%(when)s, demand for “%(crew)s” takes at least %(amount)s.")
        else:
            text = _("%(when)s, demand takes at least %(amount)s.")
        return str(capfirst(text % {**parts, "crew": crew}))

    def _when(self, load: Load) -> str:
        days = load.measure.days
        if load.measure.blocks:
            return _("at weekends")
        if len(days) == self._layout.days > 1:
            return _("over the period")
        return _("for %(days)s") % {"days": self._names.days(days)}

    def _amount(self, load: Load, count: int) -> str:
        unit, of = load.measure[:2]
        if load.with_rest:
            return _("%d days of work, or of the rest that must follow a shift") % count
        if _is_one_day(load):
            return ngettext("%d nurse", "%d nurses", count) % count
        amount = {
            "blocks": ngettext("%d weekend of work", "%d weekends of work", count) % count,
            "days": ngettext("%d working day", "%d working days", count) % count,
            "shifts": ngettext("%d shift", "%d shifts", count) % count,
            "minutes": _("%s hours") % in_hours(count),
        }[unit]
        if WORK in of:
            return amount
        shifts = any_of([self._names.selector((term,)) for term in of])
        return _("%(amount)s on %(shifts)s") % {"amount": amount, "shifts": shifts}


def _is_one_day(load: Load) -> bool:
    unit, of, days, _blocks = load.measure
    return (unit, of, len(days), load.with_rest) == ("days", (WORK,), 1, False)
