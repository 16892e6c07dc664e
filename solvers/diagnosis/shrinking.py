"""Drops requirements from an impossible set for as long as it stays impossible."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence

from solvers.diagnosis.feasibility import FeasibilityChecker, Verdict
from solvers.diagnosis.locating import Part
from solvers.diagnosis.requirements import by_day, by_nurse, narrowed, restricted
from solvers.evaluation.amounts import occurrences
from solvers.evaluation.indexed import IndexedRoster
from solvers.measures import is_daily
from solvers.problem import Problem
from solvers.result import Conflict, Requirement, in_order
from solvers.roster import DAY_OFF, Roster, parse_cell
from solvers.rules import Rule
from solvers.slices.windows import rule_in, span_of, window

FIRST_CHECK_SECONDS = 1.0
FEW = 4
MOST_SPELLED_OUT = 3000
"""When time has run out, more requirements than this are left as whole rules or lines."""
_DROPPED_FIRST = ("spread", "score", "total", "run", "pair", "pattern", "cover")
"""Of two explanations, a head nurse is better served by the one about a single date."""


def shrink(problem: Problem, part: Part, checker: FeasibilityChecker) -> Conflict:
    """First whole days go, then whole rules, then single nurses and days."""
    shrinker = _Shrinker(problem, part, checker)
    shrinker.narrow_span()
    shrinker.thin_out()
    shrinker.split(lambda whole: by_nurse(problem, whole))
    shrinker.thin_out()
    shrinker.split(lambda whole: by_day(problem, whole, shrinker.span))
    shrinker.thin_out()
    shrinker.widen_span()
    while not shrinker.irreducible and not checker.over():
        shrinker.thin_out()
        shrinker.seconds_per_check *= 3
    return Conflict(requirements=in_order(shrinker.kept), irreducible=shrinker.irreducible)


class _Shrinker:
    """`kept` is always impossible within `span`."""

    def __init__(self, problem: Problem, part: Part, checker: FeasibilityChecker) -> None:
        self._problem, self._checker = problem, checker
        self.span = part.span
        self.kept = sorted(map(self._named, in_order(part.requirements)), key=self._rank)
        self.seconds_per_check = FIRST_CHECK_SECONDS
        self._needed: dict[Requirement, Roster] = {}
        """Each with its proof: a roster of the span that keeps all the others."""
        self._rules: dict[Requirement, Rule | None] = {}
        self._in_smallest_parts = True
        self._exact = False

    @property
    def irreducible(self) -> bool:
        return self._exact and all(requirement in self._needed for requirement in self.kept)

    def _named(self, whole: Requirement) -> Requirement:
        lines = by_nurse(self._problem, whole)
        return lines[0] if len(lines) == 1 else whole

    def _rank(self, requirement: Requirement) -> int:
        rule = self._problem.rules[requirement.rule]
        return len(_DROPPED_FIRST) if is_daily(rule) else _DROPPED_FIRST.index(rule.kind)

    def narrow_span(self) -> None:
        if any(requirement.day is not None for requirement in self.kept):
            return
        for from_the_end in (True, False):
            step = len(self.span) // 2
            while step and not self._checker.over():
                shorter = self.span[:-step] if from_the_end else self.span[step:]
                if shorter and self._decide(self.kept, shorter).impossible:
                    self.span = shorter
                else:
                    step //= 2

    def widen_span(self) -> None:
        """What is needed within the window may not be once all days count.

        Mostly, though, the proofs still hold with days off around them.
        """
        self._exact = self._in_smallest_parts
        read = span_of(restricted(self._problem, self.kept))
        whole = range(min(read.start, self.span.start), max(read.stop, self.span.stop))
        if whole == self.span:
            return
        before = [DAY_OFF] * (self.span.start - whole.start)
        after = [DAY_OFF] * (whole.stop - self.span.stop)
        proofs, self.span, self._needed, self._rules = self._needed, whole, {}, {}
        piece = self._piece(self.kept, whole)
        for proof in proofs.values():
            if not self._checker.over():
                padded = {nurse: [*before, *line, *after] for nurse, line in proof.items()}
                self._examine(piece, padded, self.kept)

    def split(self, parts_of: Callable[[Requirement], list[Requirement]]) -> None:
        kept, needed = [], {}
        for whole in self.kept:
            parts = parts_of(whole)
            kept += parts
            if len(parts) == 1 and whole in self._needed:
                needed[parts[0]] = self._needed[whole]
            if len(kept) > MOST_SPELLED_OUT and self._checker.over():
                self._in_smallest_parts = False
                return
        self.kept, self._needed = kept, needed

    def thin_out(self) -> None:
        if not self._checker.over():
            self.kept = [requirement for requirement in self.kept if self._rule(requirement)]
            self._drop_from(self.kept)

    def _drop_from(self, suspects: Sequence[Requirement]) -> None:
        suspects = [suspect for suspect in suspects if suspect not in self._needed]
        if not suspects or self._checker.over():
            return
        dropped = set(suspects)
        rest = [requirement for requirement in self.kept if requirement not in dropped]
        verdict = self._decide(rest, self.span) if rest else Verdict(roster={})
        if verdict.impossible:
            self.kept = rest
            return
        if verdict.roster is not None:
            self._learn_from(verdict.roster, suspects)
        if len(suspects) > 1:
            size = 1 if len(suspects) <= FEW else (len(suspects) + 1) // 2
            for first in range(0, len(suspects), size):
                self._drop_from(suspects[first : first + size])

    def _piece(self, requirements: Iterable[Requirement], span: range) -> Problem:
        return window(restricted(self._problem, requirements), span)

    def _decide(self, requirements: Iterable[Requirement], span: range) -> Verdict:
        return self._checker.decide(self._piece(requirements, span), self.seconds_per_check)

    def _rule(self, requirement: Requirement) -> Rule | None:
        if requirement not in self._rules:
            index, nurse, day = requirement
            rule = narrowed(self._problem.rules[index], [nurse], [day])
            self._rules[requirement] = rule_in(self._problem, rule, self.span)
        return self._rules[requirement]

    def _learn_from(self, roster: Roster, suspects: Sequence[Requirement]) -> None:
        """If the roster proves that one nurse's requirement is needed, try it on the colleagues.

        Swapping two lines often yields a proof for the other nurse, and saves a check. This is
        model rotation, with whole lines for variables.
        """
        piece = self._piece(self.kept, self.span)
        needed = self._examine(piece, roster, suspects)
        if needed is None or (nurse := needed.nurse) is None:
            return
        lines, skills = self._needed[needed], {one.id: one.skills for one in piece.nurses}
        own = defaultdict(list)
        for requirement in self.kept:
            own[requirement.nurse].append(requirement)
        for other in skills:
            if all(mine in self._needed for mine in own[other]) or self._checker.over():
                continue
            if _can_work(skills[nurse], lines[other]) and _can_work(skills[other], lines[nurse]):
                swapped = {**lines, nurse: lines[other], other: lines[nurse]}
                self._examine(piece, swapped, {*own[nurse], *own[other], *own[None]})

    def _examine(
        self, piece: Problem, roster: Roster, suspects: Iterable[Requirement]
    ) -> Requirement | None:
        """The roster keeps all but the suspects. If it breaks only one, that one is needed."""
        lines = {nurse.id: roster.get(nurse.id, [DAY_OFF] * piece.days) for nurse in piece.nurses}
        indexed = IndexedRoster(piece, lines)
        rules = ((suspect, self._rule(suspect)) for suspect in suspects)
        broken = (suspect for suspect, rule in rules if rule and any(occurrences(indexed, rule)))
        first, second = next(broken, None), next(broken, None)
        if first is None or second is not None:
            return None
        self._needed[first] = lines
        return first


def _can_work(skills: tuple[str, ...], line: Sequence[str]) -> bool:
    return all(skill in (skills or (None,)) for cell in line for _, skill in parse_cell(cell))
