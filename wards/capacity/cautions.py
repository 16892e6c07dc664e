"""Musts that the staff, as entered, cannot keep. Found before a roster is tried."""

from collections.abc import Iterator
from itertools import chain

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from solvers.capacity import Capacity, Surplus
from solvers.problem import Problem
from solvers.rules import Cover
from wards.capacity.everyday import musts_of, problem_of
from wards.capacity.headlines import Headlines
from wards.models import Policy
from wards.policies import apply_policies
from wards.policies.facts import PeriodFacts
from wards.policies.goals import Weights
from wards.policies.team import WithPreceptor


def cautions(facts: PeriodFacts, *, is_period: bool = False) -> dict[Policy, str]:
    """For each policy that cannot be kept, the first reason why."""
    inputs = musts_of(facts, is_period=is_period)
    counted = _counted(problem_of(inputs))
    found = {p: text for p in inputs.policies if (text := counted.get(f"policy:{p.pk}"))}
    for each in apply_policies(inputs.policies, inputs.chosen, facts, Weights({})):
        if isinstance(each, WithPreceptor) and (text := next(_idle_trainees(each), "")):
            found[each.policy] = text
    return found


def _counted(problem: Problem) -> dict[str | None, str]:
    """Why counting rules out a rule about cover or a minimum on work, by the rule's source."""
    capacity, headlines = Capacity(problem), Headlines(problem)
    found: dict[str | None, str] = {}
    for fact in chain(capacity.surpluses(), capacity.shortfalls()):
        rules = (problem.rules[index] for index in {one.rule for one in fact.requirements})
        sources = {rule.source for rule in rules if isinstance(rule, Cover)}
        if isinstance(fact, Surplus):
            sources.add(problem.rules[fact.shortfall.rule].source)
        for source in sources - found.keys():
            found[source] = _("No roster can keep this. %s") % headlines.in_full(fact)
    return found


def _idle_trainees(policy: WithPreceptor) -> Iterator[str]:
    facts, keys = policy.facts, policy.preceptors
    preceptors = [member for member in facts.members if member.key in keys]
    # A fixed day off of the preceptor's can be the trainee's too, and costs them no hours.
    absent = [d for d in facts.days if all(d in p.leave or d in p.away for p in preceptors)]
    for trainee in policy.members if preceptors else ():
        if idle := [day for day in absent if trainee.can_work(day)]:
            yield ngettext(
                "%(nurse)s cannot work on %(day)s, when no preceptor is there.",
                "%(nurse)s cannot work on %(count)d days from %(day)s, when no preceptor is "
                "there. Tick a further preceptor, or make this a preference.",
                len(idle),
            ) % {"nurse": trainee.name, "count": len(idle), "day": facts.day_names[idle[0]]}
