"""A conflict in one sentence: "Sun 17 Jan needs 8 nurses; 3 are on leave and 2 must rest"."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from solvers.capacity import OutOfReach, Overfull, Shortage, Surplus
from solvers.pins import SOURCE as PIN_SOURCE
from solvers.problem import Problem
from solvers.result import Conflict, Requirement
from solvers.roster import Place
from solvers.rules import WORK, Cover, Pattern, Rule, Run, Total
from solvers.wording import Names, all_of, any_of
from wards.capacity.counts import CountWording, Explanation, label_of

ABSENCES = ("leave", "employment", "fixed_day_off")


class Headlines:
    def __init__(
        self, problem: Problem, nights: Collection[str] = (), names: Names | None = None
    ) -> None:
        """The problem has the pins among its rules. `nights` are the keys of the night shifts."""
        self._problem, self._names = problem, names or Names(problem)
        self._nights, self._counts = set(nights), CountWording(self._names)
        covers = (rule for rule in problem.rules if isinstance(rule, Cover))
        self._staffed = {rule.period for rule in covers if rule.hard and rule.min}
        self._absent = {
            Place(nurse, day): rule
            for rule in problem.rules
            if isinstance(rule, Total) and rule.source in ABSENCES
            for nurse in problem.nurses_of(rule)
            for day in rule.days or ()
        }

    def _sorted(self, conflict: Conflict) -> tuple[dict[int, list[Cover]], list[Requirement]]:
        """Splits the rules into the minima of cover, by day, and the rest."""
        needs: dict[int, list[Cover]] = defaultdict(list)
        others = []
        for requirement in conflict.requirements:
            rule = self._problem.rules[requirement.rule]
            if isinstance(rule, Cover) and rule.min and requirement.day is not None:
                needs[requirement.day].append(rule)
            else:
                others.append(requirement)
        return needs, others

    def of(self, conflict: Conflict) -> str:
        return self.explain(conflict).headline

    def in_full(self, conflict: Conflict) -> str:
        headline, arithmetic = self.explain(conflict)
        return " ".join(filter(None, [_("%s.") % headline, arithmetic]))

    def explain(self, conflict: Conflict) -> Explanation:
        if isinstance(conflict, Surplus):
            return self._counts.surplus(conflict)
        if isinstance(conflict, Overfull):
            return self._counts.overfull(conflict)
        if isinstance(conflict, OutOfReach):
            return self._counts.out_of_reach(conflict)
        needs, others = self._sorted(conflict)
        if not isinstance(conflict, Shortage):
            return Explanation(self._uncounted(conflict, needs, others), self._left(needs))
        if conflict.limits:
            return self._counts.shortage(conflict, self._away(conflict))
        [(day, rules)] = needs.items()
        # With a maximum on some nurses, only the places that the others must fill are counted.
        whole = all(one.nurse for one in others)
        count = conflict.shortfall.needed if whole else _places(rules)
        return Explanation(self._short_day(day, rules, count, [], others), self._left(needs))

    def _away(self, shortage: Shortage) -> dict[str, str]:
        """The nurses whose absence plays a part, with its kind."""
        rules = ((one.nurse, self._problem.rules[one.rule]) for one in shortage.requirements)
        return {
            nurse: r.source for nurse, r in rules if nurse and r.source and r.source in ABSENCES
        }

    def _left(self, needs: dict[int, list[Cover]]) -> str:
        """The figure that the headline of a short day leaves out."""
        if not needs:
            return ""
        day = max(needs)
        able = self._able(needs[day])
        left = sum(Place(nurse, day) not in self._absent for nurse in able)
        if left == len(able):
            return ""
        if not left:
            return _("Nobody else can do this work.")
        return ngettext(
            "Of the %(count)d who can do this work, %(left)d is left on %(day)s.",
            "Of the %(count)d who can do this work, %(left)d are left on %(day)s.",
            left,
        ) % {"count": len(able), "left": left, "day": self._names.day(day)}

    def _uncounted(
        self, conflict: Conflict, needs: dict[int, list[Cover]], others: list[Requirement]
    ) -> str:
        if not needs or self._overfilled(needs, others):
            return self._clash(conflict.requirements)
        day = max(needs)
        if min(needs) < day - 1:
            template = _("%(days)s cannot all be staffed, given %(rules)s")
            rules = self._labels(others) or _("the size of the team")
            return template % {"days": self._names.days(needs), "rules": rules}
        return self._short_day(day, needs[day], _places(needs[day]), needs.get(day - 1, []), others)

    def _overfilled(self, needs: dict[int, list[Cover]], others: list[Requirement]) -> bool:
        """Whether it is the demand's maximum that clashes, with pins onto that shift."""
        (first, *more), rules = needs.values(), [self._problem.rules[r.rule] for r in others]
        onto = self._problem.shifts_covering(first[0].period)
        pinned = sum(isinstance(r, Total) and bool(r.min) and r.of[0] in onto for r in rules)
        return not more and first[0].max is not None and pinned > first[0].max

    def _clash(self, requirements: Sequence[Requirement]) -> str:
        nurses = sorted({self._names.nurse(r.nurse) for r in requirements if r.nurse})
        days = {r.day for r in requirements if r.day is not None and r.day >= 0}
        where = ", ".join(filter(None, [all_of(nurses), self._names.days(sorted(days))]))
        rules = [self._problem.rules[requirement.rule] for requirement in requirements]
        if len(set(map(label_of, rules))) == 1:
            sentence = _("%(rules)s cannot be kept") % {"rules": self._labels(requirements)}
        else:
            sentence = _("%(rules)s cannot hold together") % {"rules": self._labels(requirements)}
        return f"{where}: {sentence}" if where else sentence[:1].upper() + sentence[1:]

    def _labels(self, requirements: Iterable[Requirement]) -> str:
        return self._counts.labels(requirement.rule for requirement in requirements)

    def _short_day(
        self,
        day: int,
        needs: list[Cover],
        count: int,
        eve: list[Cover],
        others: Sequence[Requirement],
    ) -> str:
        able = self._able(needs)
        reasons = self._reasons(day, able, eve, others)
        team = ngettext("the ward has %d who can", "the ward has %d who can", len(able)) % len(able)
        return _("%(day)s needs %(staff)s; %(reasons)s") % {
            "day": self._names.day(day),
            "staff": self._staff(needs, count),
            "reasons": all_of(reasons) or team,
        }

    def _able(self, needs: list[Cover]) -> set[str]:
        return {
            nurse.id
            for rule in needs
            for nurse in self._problem.nurses
            if rule.skill in (None, *nurse.skills)
            and (rule.nurses is None or nurse.id in rule.nurses)
        }

    def _staff(self, needs: list[Cover], count: int) -> str:
        """Names the levels and the parts of the day, unless it is about all of them."""
        skills = dict.fromkeys(rule.skill for rule in needs)
        if None in skills or len(skills) == len(self._problem.skills):
            staff = ngettext("%d nurse", "%d nurses", count) % count
        else:
            staff = f"{count} {any_of([self._names.skill(skill) for skill in skills if skill])}"
        day_parts = dict.fromkeys(rule.period for rule in needs)
        if not self._staffed.issubset(day_parts):
            parts = all_of([self._names.day_part(part) for part in day_parts])
            staff = _("%(staff)s on %(parts)s") % {"staff": staff, "parts": parts}
        if len({rule.label for rule in needs}) == 1 and needs[0].label:
            return f"{staff} ({needs[0].label})"
        return staff

    def _reasons(
        self, day: int, able: set[str], eve: list[Cover], others: Sequence[Requirement]
    ) -> list[str]:
        """Each nurse counts once. All who are absent count, even if fewer would make it short."""
        absent = {n: self._absent[Place(n, day)] for n in able if Place(n, day) in self._absent}
        kinds = {nurse: rule.source or "" for nurse, rule in absent.items()}
        unexplained = []
        # A pin on an earlier day matters only through the rest that follows it.
        for one in sorted(others, key=lambda one: one.day != day):
            rule = self._problem.rules[one.rule]
            kind = self._kind(rule, one.day == day)
            if kind and one.nurse and one.nurse in able:
                kinds.setdefault(one.nurse, kind)
            elif not kind and rule.source not in (*ABSENCES, "restriction", PIN_SOURCE):
                unexplained.append(one)
        counts = Counter(kinds.values())
        if eve and (resting := next((k for k in ("nights", "rest") if counts[k]), None)):
            # The rule is there for everyone, but keeps away only those who worked the day before.
            counts["nights"] = counts["rest"] = 0
            counts[resting] = _places(eve)
        phrases = [text for kind, text in _phrases(counts) if counts[kind]]
        if unexplained:
            phrases.append(_("the others are bound by %s") % self._labels(unexplained))
        return phrases

    def _kind(self, rule: Rule, on_the_day: bool) -> str:
        if isinstance(rule, Pattern | Run):
            worked = rule.sequence[0] if isinstance(rule, Pattern) else rule.of
            nights = all(self._nights.intersection(term.split("+")) for term in worked)
            tiring = nights or WORK in worked or isinstance(rule, Pattern)
            if tiring and (isinstance(rule, Pattern) or rule.max is not None):
                return "nights" if nights else "rest"
        elif on_the_day and rule.source in (PIN_SOURCE, "restriction"):
            return rule.source
        return ""


def _places(needs: Iterable[Cover]) -> int:
    """A need for any nurse includes those for a level in the same part of the day."""
    by_level: dict[str, dict[str | None, int]] = defaultdict(lambda: defaultdict(int))
    for rule in needs:
        levels = by_level[rule.period]
        levels[rule.skill] = max(levels[rule.skill], rule.min or 0)
    return sum(max(levels.pop(None, 0), sum(levels.values())) for levels in by_level.values())


def _phrases(counts: Counter[str]) -> list[tuple[str, str]]:
    n = counts
    phrases = {
        "leave": ngettext("%d is on leave", "%d are on leave", n["leave"]),
        "employment": ngettext(
            "%d is not on the staff", "%d are not on the staff", n["employment"]
        ),
        "fixed_day_off": ngettext(
            "%d has a fixed day off", "%d have a fixed day off", n["fixed_day_off"]
        ),
        "restriction": ngettext(
            "%d cannot work that shift", "%d cannot work that shift", n["restriction"]
        ),
        PIN_SOURCE: ngettext("%d is pinned", "%d are pinned", n[PIN_SOURCE]),
        "nights": ngettext("%d must rest after nights", "%d must rest after nights", n["nights"]),
        "rest": ngettext("%d must rest", "%d must rest", n["rest"]),
    }
    return [(kind, text % counts[kind]) for kind, text in phrases.items()]
