"""Drops requirements from an impossible set for as long as it stays impossible."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence

from solvers.diagnosis.locating import Part
from solvers.diagnosis.requirements import by_day, by_nurse, is_daily, narrowed, restricted
from solvers.diagnosis.trials import Trials, Verdict
from solvers.diagnosis.windows import rule_in, span_of, window
from solvers.evaluation.amounts import occurrences
from solvers.evaluation.sheet import Sheet
from solvers.problem import Problem
from solvers.result import Conflict, Requirement
from solvers.roster import DAY_OFF, Roster, parse_cell
from solvers.rules import Rule

FIRST_PATIENCE_SECONDS = 1.0
MOST_SPELLED_OUT = 3000
"""When time has run out, more requirements than this are left as whole rules or lines."""
_DROPPED_FIRST = ("spread", "total", "run", "pair", "pattern", "cover")
"""Of two explanations, a head nurse is better served by the one about a single date."""


def shrink(problem: Problem, part: Part, trials: Trials) -> Conflict:
    """First whole days go, then whole rules, then single nurses and days."""
    shrinker = _Shrinker(problem, part, trials)
    shrinker.narrow_span()
    shrinker.thin_out()
    shrinker.split(lambda whole: by_nurse(problem, whole))
    shrinker.thin_out()
    shrinker.split(lambda whole: by_day(problem, whole, shrinker.span))
    shrinker.thin_out()
    shrinker.widen_span()
    while not shrinker.irreducible and not trials.over():
        shrinker.thin_out()
        shrinker.patience *= 3
    return Conflict(requirements=in_order(shrinker.kept), irreducible=shrinker.irreducible)


def in_order(requirements: Iterable[Requirement]) -> tuple[Requirement, ...]:
    return tuple(sorted(set(requirements), key=lambda r: (r.rule, r.nurse or "", r.day or 0)))


class _Shrinker:
    """`kept` is always impossible within `span`; without any one of `_needed` it is not."""

    def __init__(self, problem: Problem, part: Part, trials: Trials) -> None:
        self._problem, self._trials = problem, trials
        self.span = part.span
        self.kept = sorted(in_order(part.requirements), key=self._rank)
        self.patience = FIRST_PATIENCE_SECONDS
        self._needed: set[Requirement] = set()
        self._rules: dict[Requirement, Rule | None] = {}
        self._in_smallest_parts = True
        self._exact = False

    @property
    def irreducible(self) -> bool:
        return self._exact and self._needed.issuperset(self.kept)

    def _rank(self, requirement: Requirement) -> int:
        rule = self._problem.rules[requirement.rule]
        return len(_DROPPED_FIRST) if is_daily(rule) else _DROPPED_FIRST.index(rule.kind)

    def narrow_span(self) -> None:
        if any(requirement.day is not None for requirement in self.kept):
            return
        for from_the_end in (True, False):
            step = len(self.span) // 2
            while step and not self._trials.over():
                shorter = self.span[:-step] if from_the_end else self.span[step:]
                if shorter and self._decide(self.kept, shorter).impossible:
                    self.span = shorter
                else:
                    step //= 2

    def widen_span(self) -> None:
        """A requirement that is needed within the window may not be once all days count."""
        whole = span_of(restricted(self._problem, self.kept))
        if whole.start < self.span.start or whole.stop > self.span.stop:
            self.span, self._needed, self._rules = whole, set(), {}
        self._exact = self._in_smallest_parts

    def split(self, parts_of: Callable[[Requirement], list[Requirement]]) -> None:
        kept, needed = [], set()
        for whole in self.kept:
            parts = parts_of(whole)
            kept += parts
            if len(parts) == 1 and whole in self._needed:
                needed.update(parts)
            if len(kept) > MOST_SPELLED_OUT and self._trials.over():
                self._in_smallest_parts = False
                return
        self.kept, self._needed = kept, needed

    def thin_out(self) -> None:
        if not self._trials.over():
            self.kept = [requirement for requirement in self.kept if self._rule(requirement)]
            self._drop_from(self.kept)

    def _drop_from(self, suspects: Sequence[Requirement]) -> None:
        suspects = [suspect for suspect in suspects if suspect not in self._needed]
        if not suspects or self._trials.over():
            return
        dropped = set(suspects)
        rest = [requirement for requirement in self.kept if requirement not in dropped]
        verdict = self._decide(rest, self.span) if rest else Verdict()
        if verdict.impossible:
            self.kept = rest
        elif len(suspects) > 1:
            self._drop_from(suspects[: len(suspects) // 2])
            self._drop_from(suspects[len(suspects) // 2 :])
        elif verdict.roster is not None or not rest:
            self._needed.update(suspects)
            if verdict.roster and suspects[0].nurse is not None:
                self._try_colleagues(suspects[0].nurse, verdict.roster)

    def _decide(self, requirements: Iterable[Requirement], span: range) -> Verdict:
        piece = window(restricted(self._problem, requirements), span)
        return self._trials.decide(piece, self.patience)

    def _rule(self, requirement: Requirement) -> Rule | None:
        if requirement not in self._rules:
            index, nurse, day = requirement
            rule = narrowed(self._problem.rules[index], [nurse], [day])
            self._rules[requirement] = rule_in(self._problem, rule, self.span)
        return self._rules[requirement]

    def _try_colleagues(self, nurse: str, roster: Roster) -> None:
        """The roster breaks one requirement, of this nurse. Let each colleague swap lines with her.

        Where again just one is broken, that one is needed too, and no trial has to show it. This
        is model rotation (Marques-Silva and Lynce, 2011), with whole lines for variables.
        """
        piece = window(restricted(self._problem, self.kept), self.span)
        skills = {member.id: member.skills for member in piece.nurses}
        lines = {key: roster.get(key, [DAY_OFF] * piece.days) for key in skills}
        own = defaultdict(list)
        for requirement in self.kept:
            own[requirement.nurse].append(requirement)
        for other in skills:
            if other == nurse or self._needed.issuperset(own[other]) or self._trials.over():
                continue
            if _can_work(skills[nurse], lines[other]) and _can_work(skills[other], lines[nurse]):
                sheet = Sheet(piece, {**lines, nurse: lines[other], other: lines[nurse]})
                broken = self._broken(sheet, [*own[nurse], *own[other], *own[None]])
                if len(broken) == 1:
                    self._needed.update(broken)

    def _broken(self, sheet: Sheet, requirements: list[Requirement]) -> list[Requirement]:
        rules = ((requirement, self._rule(requirement)) for requirement in requirements)
        return [
            requirement for requirement, rule in rules if rule and any(occurrences(sheet, rule))
        ]


def _can_work(skills: tuple[str, ...], line: Sequence[str]) -> bool:
    return all(skill in (skills or (None,)) for cell in line for _, skill in parse_cell(cell))
