"""Musts about the team that the staff, as entered, cannot keep. Found before a roster is tried."""

from collections.abc import Iterator
from functools import cache

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from solvers.rules import Cover
from wards.models import Policy
from wards.policies import ward_policies
from wards.policies.base import Kind
from wards.policies.plan import Plan
from wards.policies.team import WithPreceptor


def cautions(plan: Plan) -> dict[Policy, str]:
    """For each policy that has something in its way, the first such thing."""
    check, policies = _Check(plan), ward_policies(plan)
    return {each.policy: text for each in policies if (text := check.about(each))}


class _Check:
    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self._able = cache(self._who_can_staff)

    def about(self, policy: Kind) -> str:
        if not policy.must or policy.goal != "team":
            return ""
        if isinstance(policy, WithPreceptor):
            return next(self._idle_trainees(policy), "")
        covers = (rule for rule in policy.rules() if isinstance(rule, Cover))
        return next((text for rule in covers for text in self._unmet(rule)), "")

    def _who_can_staff(self, part: str, day: int) -> frozenset[str]:
        shifts = self._plan.staffing[part]
        return frozenset(
            member.key
            for member in self._plan.members
            if any(member.can_work(day, shift.key) for shift in shifts)
        )

    def _unmet(self, rule: Cover) -> Iterator[str]:
        plan, counted = self._plan, frozenset(rule.nurses or ())
        for day in rule.days or plan.days:
            able, needed = self._able(rule.period, day), plan.least_need[rule.period][day]
            such = len(able & counted)
            if rule.min and such < rule.min:
                text = _("it asks for %(least)s, and %(such)s of those who can work qualify.")
            elif rule.max is not None and len(able) - such + rule.max < needed <= len(able):
                text = _("it lets %(allowed)s work, and demand is %(needed)s.")
            else:
                continue
            figures = {"least": rule.min, "such": such, "needed": needed}
            figures["allowed"] = len(able) - such + (rule.max or 0)
            yield _("No roster can keep this. %(day)s, %(part)s: %(why)s") % {
                "day": plan.day_names[day],
                "part": plan.part_names[rule.period],
                "why": text % figures,
            }

    def _idle_trainees(self, policy: WithPreceptor) -> Iterator[str]:
        plan, keys = self._plan, policy.preceptors
        preceptors = [member for member in plan.members if member.key in keys]
        # A fixed day off of the preceptor's can be the trainee's too, and costs them no hours.
        absent = [d for d in plan.days if all(d in p.leave or d in p.away for p in preceptors)]
        for trainee in policy.members if preceptors else ():
            if idle := [day for day in absent if trainee.can_work(day)]:
                yield ngettext(
                    "%(nurse)s cannot work on %(day)s, when no preceptor is there.",
                    "%(nurse)s cannot work on %(count)d days from %(day)s, when no preceptor is "
                    "there. Tick a further preceptor, or make this a preference.",
                    len(idle),
                ) % {"nurse": trainee.name, "count": len(idle), "day": plan.day_names[idle[0]]}
