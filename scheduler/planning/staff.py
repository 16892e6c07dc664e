"""A problem's inputs with other staff."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from itertools import count
from statistics import fmean, median

from django.utils.translation import gettext as _

from wards.policies.facts import PeriodFacts, PeriodNurse
from wards.problems import ProblemInputs

NO_LEVEL = ""


def level_of(member: PeriodNurse) -> str:
    return next(iter(member.levels), NO_LEVEL)


def level_names(facts: PeriodFacts) -> dict[str, str]:
    """By key, highest first. `NO_LEVEL` is there unless everyone has one."""
    names = {level.key: level.name for level in facts.levels}
    if not names:
        return {NO_LEVEL: _("Nurses")}
    if any(not member.levels for member in facts.members):
        names[NO_LEVEL] = _("Without a level")
    return names


def members_at(facts: PeriodFacts, level: str) -> list[PeriodNurse]:
    return [member for member in facts.members if level_of(member) == level]


def is_added(member: PeriodNurse) -> bool:
    return not member.pk


def standard_nurse(facts: PeriodFacts, level: str, key: str) -> PeriodNurse:
    """A full-timer without leave, wishes or history, and otherwise typical of the level."""
    peers = members_at(facts, level)
    levels = [each.key for each in facts.levels]
    from_own = tuple(levels[levels.index(level) :]) if level else ()
    stands_in = 2 * sum(peer.levels == from_own for peer in peers) >= len(peers)
    wages = [peer.wage for peer in peers if peer.wage is not None]
    return PeriodNurse(
        key=key,
        pk=0,
        name=key,
        levels=from_own if stands_in else from_own[:1],
        share=1,
        seniority=median([peer.seniority for peer in peers] or [0]),
        wage=round(fmean(wages), 2) if wages else None,
        away=frozenset(),
        fixed_off=frozenset(),
    )


def with_staff(
    inputs: ProblemInputs, members: Iterable[PeriodNurse], skilled: Collection[str] = ()
) -> ProblemInputs:
    """`skilled` are the keys of added nurses who have every further skill."""
    facts, numbers = inputs.facts, count(1)
    order = [*(level.key for level in facts.levels), NO_LEVEL]
    listed = [
        replace(member, name=_("Added %d") % next(numbers)) if is_added(member) else member
        for member in sorted(members, key=lambda member: order.index(level_of(member)))
    ]

    def holders(before: Collection[str]) -> tuple[str, ...]:
        return tuple(m.key for m in listed if m.key in before or m.key in skilled)

    demand = tuple(
        line if line.holders is None else replace(line, holders=holders(line.holders))
        for line in facts.demand
    )
    return replace(inputs, facts=replace(facts, members=tuple(listed), demand=demand))


def with_headcount(inputs: ProblemInputs, level: str, wanted: int) -> ProblemInputs:
    """The last on the staff list go first, but those whom a policy or a skill names go last."""
    facts, named = inputs.facts, _named(inputs)
    peers = sorted(members_at(facts, level), key=lambda member: member.key not in named)
    gone = {member.key for member in peers[wanted:]}
    new = (standard_nurse(facts, level, f"added-{level}-{n}") for n in range(len(peers), wanted))
    return with_staff(inputs, (*(m for m in facts.members if m.key not in gone), *new))


def _named(inputs: ProblemInputs) -> set[str]:
    facts = inputs.facts
    ticked = {
        pk for p in inputs.policies if not p.for_everyone for pk in inputs.chosen.get(p.pk, ())
    }
    blanks = (value for policy in inputs.policies for value in policy.values.values())
    return {
        *(member.key for member in facts.members if member.pk in ticked),
        *(key for line in facts.demand for key in line.holders or ()),
        *(key for value in blanks if isinstance(value, list) for key in value),
    }
