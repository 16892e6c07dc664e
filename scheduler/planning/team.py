"""The smallest team that a job found, and how much is proved about it."""

from collections import Counter
from functools import cached_property
from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduler.planning.candidates import StaffPool, with_service
from scheduler.planning.job import MinimumAnswer, MinimumQuestion
from scheduler.planning.staff import is_added, level_names, level_of, members_at
from scheduler.publishing.figures import Figures, figures_of
from solvers.result import Conflict
from solvers.roster import Roster
from solvers.staffing.pool import Size
from wards import wording
from wards.capacity import Headlines
from wards.problems import ProblemInputs
from wards.snapshot import Snapshot


class LevelRow(NamedTuple):
    name: str
    now: int
    needed: int
    added: int
    skilled: int
    """Of those added, how many must have the further skills."""
    spare: int


class LeftOut(NamedTuple):
    nurses: int
    limited: int
    """How many of them work part-time, or are away for some of the period."""
    full_timers: float
    """What they come to, after that."""


class SmallestTeam:
    """Of a job that has an answer, whole or so far."""

    def __init__(self, question: MinimumQuestion, answer: MinimumAnswer) -> None:
        self.no_overtime = question.no_overtime
        self._inputs = ProblemInputs.from_data(question.recipe)
        self._candidates = StaffPool(self._inputs, reach=answer.reach)
        self.least, self.size = answer.least, answer.size
        self.roster: Roster = answer.roster or {}

    @cached_property
    def snapshot(self) -> Snapshot:
        return self._candidates.snapshot(self.roster)

    @property
    def _hopeless(self) -> Conflict | None:
        return self._candidates.beyond_any_team

    @property
    def proved(self) -> bool:
        """As to the numbers added and in all."""
        return bool(self.least and self.size and self.least[:2] == self.size[:2])

    @property
    def headline(self) -> str:
        least, size = self.least, self.size
        if least is None and self._hopeless:
            return _("More nurses alone do not help")
        if least is None:
            return _("No team of those tried keeps every must")
        if size is None:
            return _("No team found yet")
        if self.proved and size.added:
            text = _("You need %(total)d nurses, %(added)d of them new")
            return text % {"total": size.total, "added": size.added}
        if self.proved:
            return ngettext("You need %d nurse", "You need %d nurses", size.total) % size.total
        if least.added == size.added:
            text = _("You need between %(least)d and %(most)d nurses")
            return text % {"least": max(1, least.total), "most": size.total}
        if not least.added:
            return (
                ngettext(
                    "You may need to add %d nurse",
                    "You may need to add up to %d nurses",
                    size.added,
                )
                % size.added
            )
        text = _("You need to add between %(least)d and %(most)d nurses")
        return text % {"least": least.added, "most": size.added}

    @property
    def sentences(self) -> list[str]:
        least, size = self.least, self.size
        if least is None and self._hopeless:
            return [Headlines(self._candidates.pool.problem).in_full(self._hopeless)]
        if least is None:
            text = _(
                "That is proved for your staff with up to %d more full-timers of each level. "
                "Part-timers, or new nurses whom you tick in a policy, were not tried and may "
                "help. Look also for policies that clash with each other or with demand."
            )
            return [text % self._candidates.reach]
        if size is None:
            return [_shortfall(least) if least.added else _("That does not mean there is none.")]
        return [*self._seniors(size), self._change(size), *self._proof(least, size)]

    def _seniors(self, size: Size) -> list[str]:
        """How many of those added count as seniors, and by what years of service."""
        candidates = self._candidates
        added = [m for m in candidates.added_by_grade() if m.key in self.roster]
        seniors = [member for member in added if member.key in candidates.seniors]
        if not seniors:
            return []
        if len(seniors) == size.added:
            text = ngettext("One more senior will do", "%(count)d more seniors will do", size.added)
        else:
            text = ngettext(
                "One of those added is a senior",
                "%(count)d of those added are seniors",
                len(seniors),
            )
        parts = [text % {"count": len(seniors)}]
        parts += [with_service(m) for m in seniors if m.key in candidates.experienced][:1]
        return [_("%s.") % _(", ").join(parts)]

    def _change(self, size: Size) -> str:
        staff = len(self._candidates.staff)
        if size.added:
            return ngettext(
                "A roster that keeps every must exists for %(kept)d of your %(staff)d and "
                "%(added)d added full-timer.",
                "A roster that keeps every must exists for %(kept)d of your %(staff)d and "
                "%(added)d added full-timers.",
                size.added,
            ) % {"kept": size.total - size.added, "staff": staff, "added": size.added}
        if size.total == staff:
            return _("Your staff is enough: a roster that keeps every must exists for all of them.")
        text = _("A roster that keeps every must exists for %(kept)d of your %(staff)d.")
        return text % {"kept": size.total, "staff": staff}

    def _proof(self, least: Size, size: Size) -> list[str]:
        if not self.proved:
            unsettled = _("A smaller team is neither found nor ruled out.")
            return [_shortfall(least), unsettled] if least.added else [unsettled]
        enough = _("It is proved that fewer of them cannot do it.")
        proof = [_shortfall(least) if least.added else enough]
        if least != size:
            proof.append(_("As many nurses of lower levels may also do."))
        return proof

    @property
    def levels(self) -> list[LevelRow]:
        facts, candidates = self._inputs.facts, self._candidates
        team = [member for member in candidates.members if member.key in self.roster]
        needed, added = Counter(map(level_of, team)), Counter(map(level_of, filter(is_added, team)))
        skilled = Counter(level_of(member) for member in team if member.key in candidates.skilled)
        rows = []
        for key, name in level_names(facts).items():
            now = len(members_at(facts, key))
            spare = now - needed[key] + added[key]
            rows.append(LevelRow(name, now, needed[key], added[key], skilled[key], spare))
        return rows

    @property
    def left_out(self) -> LeftOut:
        """A smallest team keeps those who can work most, which the head count alone would hide."""
        days = self._inputs.facts.days
        spare = [member for member in self._inputs.facts.members if member.key not in self.roster]
        return LeftOut(
            nurses=len(spare),
            limited=sum(m.share < 1 or not (m.leave | m.away).isdisjoint(days) for m in spare),
            full_timers=sum(member.contract_days(days) for member in spare) / len(days),
        )

    @cached_property
    def _figures(self) -> list[Figures]:
        return list(figures_of(self.snapshot, self.roster).values())

    @property
    def overtime(self) -> str:
        """The hours over contract, added up over those who have any."""
        minutes = sum(max(0, figures.balance) for figures in self._figures)
        return wording.hours(round(minutes / 60) * 60)

    @property
    def in_all(self) -> Figures:
        return sum(self._figures, Figures())


def _shortfall(least: Size) -> str:
    return (
        ngettext(
            "It is proved that at least %d nurse must be added.",
            "It is proved that at least %d nurses must be added.",
            least.added,
        )
        % least.added
    )
