"""A period's conflicts, each with its causes and the pages on which to change them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from scheduler.diagnosis.repeats import Repeated, cover_days, folded, leading
from scheduler.diagnosis.report import Clash, ClashCause, DiagnosisReport, PageLink
from solvers.capacity import Capacity, is_about_the_staff
from solvers.checks import check_problem
from solvers.diagnosis.requirements import restricted
from solvers.diagnosis.words import causes
from solvers.errors import ProblemError
from solvers.evaluation import evaluate
from solvers.pins import SOURCE as PIN_SOURCE
from solvers.pins import with_pins
from solvers.problem import Problem
from solvers.result import Conflict
from solvers.roster import DAY_OFF, Place
from solvers.rules import Rule, Run
from solvers.slices.days import days_read
from solvers.wording import Names, all_of
from wards.capacity import Headlines
from wards.snapshot import DEMAND_SOURCE, WISH_SOURCE, Layout, Snapshot

MOST_CLASHES = 6
"""Where a period has more clashes, only the first few are shown."""


def plain_conflicts(snapshot: Snapshot, pins: Mapping[Place, str]) -> list[Conflict]:
    """What counting shows. A staff of the wrong size comes first, since it explains the most."""
    problem = with_pins(snapshot.problem, pins)
    try:
        check_problem(problem)
    except ProblemError:
        return []
    found = sorted(
        Capacity(problem).conflicts(), key=lambda conflict: not is_about_the_staff(conflict)
    )
    return folded(problem, found)


def impossible_pin(problem: Problem, pins: Mapping[Place, str]) -> str:
    """The sentence about a pinned cell that nobody could work, such as a shift that is gone."""
    cells = {
        nurse.id: [pins.get(Place(nurse.id, day), DAY_OFF) for day in range(problem.days)]
        for nurse in problem.nurses
    }
    findings = evaluate(replace(problem, rules=()), cells).findings
    return findings[0].sentence if findings else ""


def _headlines(problem: Problem, layout: Layout) -> Headlines:
    return Headlines(problem, [shift.key for shift in layout.shifts if shift.night])


def _with_repeats(headline: str, problem: Problem, conflict: Conflict) -> str:
    if not isinstance(conflict, Repeated):
        return headline
    names = Names(problem)
    days = set().union(*(cover_days(problem, other) for other in conflict.others))
    if days:
        values = {"clash": headline, "days": names.days(sorted(days))}
        return _("%(clash)s (likewise on %(days)s)") % values
    nurses = {one.nurse for other in conflict.others for one in other.requirements if one.nurse}
    values = {"clash": headline, "nurses": all_of(sorted(map(names.nurse, nurses)))}
    return _("%(clash)s (likewise for %(nurses)s)") % values if nurses else headline


def summary(snapshot: Snapshot, pins: Mapping[Place, str], conflicts: Sequence[Conflict]) -> str:
    """The first of them in a sentence, and how many follow."""
    if not conflicts:
        return ""
    problem, first = with_pins(snapshot.problem, pins), conflicts[0]
    headline = _headlines(problem, snapshot.layout).of(leading(first))
    headline = _with_repeats(headline, problem, first)
    if len(conflicts) == 1:
        return headline
    values = {"clash": headline, "count": len(conflicts)}
    return _("%(clash)s (the first of %(count)d clashes)") % values


def policy_of(rule: Rule) -> int | None:
    kind, _colon, pk = (rule.source or "").partition(":")
    return int(pk) if kind == "policy" else None


class Explainer:
    def __init__(self, problem: Problem, layout: Layout, ward_id: int, period_id: int) -> None:
        """The problem has the pins among its rules."""
        self._problem, self._layout = problem, layout
        self._ward, self._period = ward_id, period_id
        self._headlines = _headlines(problem, layout)

    def report(self, conflicts: Sequence[Conflict]) -> DiagnosisReport:
        shown = [self._clash(conflict) for conflict in conflicts[:MOST_CLASHES]]
        return DiagnosisReport(clashes=shown, more_clashes=len(conflicts) - len(shown))

    def _clash(self, conflict: Conflict) -> Clash:
        found = causes(self._problem, conflict.requirements)
        listed = [
            ClashCause(cause.sentence, self.link(cause.rule, cause.nurses)) for cause in found
        ]
        if self._reaches_back(conflict):
            link = PageLink(_("Last days"), "last-days", (self._period,))
            listed.append(
                ClashCause(_("The shifts worked just before this period count too"), link)
            )
        headline, arithmetic = self._headlines.explain(leading(conflict))
        return Clash(
            headline=_with_repeats(headline, self._problem, conflict),
            team=arithmetic,
            causes=listed,
            irreducible=conflict.irreducible,
            requirements=conflict.requirements,
        )

    def link(self, rule: Rule, nurses: Iterable[str] = ()) -> PageLink | None:
        if (policy := policy_of(rule)) is not None:
            return PageLink(_("Policy"), "policy", (self._ward, policy))
        pages = {
            DEMAND_SOURCE: PageLink(_("Demand"), "demand", (self._ward,)),
            "leave": PageLink(_("Leave"), "leave", (self._ward,)),
            WISH_SOURCE: PageLink(_("Wishes"), "wishes", (self._period,)),
            PIN_SOURCE: PageLink(_("Roster"), "roster", (self._period,)),
        }
        if rule.source in pages:
            return pages[rule.source]
        own = (self._layout.nurse[nurse].pk for nurse in nurses)
        return next((PageLink(_("Staff"), "nurse", (self._ward, pk)) for pk in own), None)

    def _reaches_back(self, conflict: Conflict) -> bool:
        problem = restricted(self._problem, conflict.requirements)
        known = {nurse.id for nurse in problem.nurses if nurse.history}
        first = min((r.day for r in conflict.requirements if r.day is not None), default=0)
        return any(
            first < max(rule.min or 0, rule.max or 0)
            if isinstance(rule, Run)
            else min(days_read(problem, rule), default=0) < 0
            for rule in problem.rules
            if known.intersection(problem.nurses_of(rule))
        )
