"""What a ward still lacks before a roster can be generated."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from wards.calendar import next_span
from wards.models import Period, Ward
from wards.policies.facts import PeriodFacts
from wards.problems.loading import load_facts
from wards.refusal import MissingSetup
from wards.snapshot import DemandLine


def current_period(ward: Ward) -> Period:
    """The ward's latest period unless that is over, else the next one, unsaved."""
    latest = ward.periods.last()
    if latest and latest.end >= ward.today():
        return latest
    start, days = next_span(ward)
    return Period(ward=ward, start=start, days=days)


def missing_setup(ward: Ward, period: Period | None = None) -> list[MissingSetup]:
    """For the given period, else for the current one."""
    return missing_in(load_facts(period or current_period(ward)))


def missing_in(facts: PeriodFacts) -> list[MissingSetup]:
    gaps = []
    if not facts.members:
        gaps.append(MissingSetup(_("Add the ward's nurses."), "staff"))
    if not facts.shifts:
        gaps.append(MissingSetup(_("Add at least one shift."), "shifts"))
    for name in facts.lost_parts:
        text = _(
            "The demand for %s was archived along with another shift, so rosters leave it "
            "unstaffed. Restore it under Shifts."
        )
        gaps.append(MissingSetup(text % name, "shifts"))
    if not any(any(line.minimum) or any(line.preferred) for line in facts.demand):
        gaps.append(MissingSetup(_("Say how many nurses each shift needs."), "demand"))
    if facts.members and facts.shifts:
        gaps += [gap for line in facts.demand for gap in _missing_for_line(facts, line)]
    return list(dict.fromkeys(gaps))


def unstaffed_lines(facts: PeriodFacts) -> list[DemandLine]:
    """Those that want nurses for a part of the day that no shift staffs. No rule checks them."""
    wanting = (line for line in facts.demand if any(line.minimum) or any(line.preferred))
    return [line for line in wanting if line.day_part not in facts.staffing]


def _missing_for_line(facts: PeriodFacts, line: DemandLine) -> Iterator[MissingSetup]:
    """Whether there are enough of those who can do it is for `solvers.capacity` to count."""
    needed = max(line.minimum)
    if needed and line.day_part not in facts.staffing:
        text = _("“%(line)s” needs nurses, but no shift staffs that part of the day.")
        yield MissingSetup(text % {"line": line.label}, "shifts")
        return
    has_level = any(line.level in (None, *member.levels) for member in facts.members)
    if needed and not (has_level if line.holders is None else line.holders):
        text = _("“%(line)s” needs %(needed)s on duty, and the staff has 0 who can do it.")
        yield MissingSetup(text % {"line": line.label, "needed": needed}, "staff")
