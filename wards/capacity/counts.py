"""A count in words: a headline, and the arithmetic behind it."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from django.template.defaultfilters import floatformat
from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from solvers.capacity import Crew, Load, Measure, OutOfReach, Overfull, Shortage, Surplus
from solvers.evaluation.quantities import number, quantity
from solvers.pins import SOURCE as PIN_SOURCE
from solvers.rules import WORK, Cover, Rule, Total
from solvers.wording import Names, all_of, any_of, in_hours
from wards.snapshot import DEMAND_SOURCE


class Explanation(NamedTuple):
    headline: str
    """Without a full stop."""
    arithmetic: str = ""


def label_of(rule: Rule) -> str:
    if rule.source == PIN_SOURCE:
        return _("your pins")
    if rule.source == "leave":
        return _("leave")
    return _("“%s”") % rule.label if rule.label else _("the demand")


class CountWording:
    def __init__(self, names: Names) -> None:
        self._names, self._rules = names, names.problem.rules

    def labels(self, indexes: Iterable[int]) -> str:
        return all_of(list(dict.fromkeys(label_of(self._rules[index]) for index in indexes)))

    def amount(self, measure: Measure, count: int) -> str:
        unit, of = measure[:2]
        if unit == "rest":
            return _("%d days of work, or of the rest that must follow a shift") % count
        if _is_one_day(measure):
            return ngettext("%d nurse", "%d nurses", count) % count
        if unit == "minutes":
            amount = _("%(hours)s h") % {"hours": _hours(count)}
        elif unit == "blocks":
            amount = ngettext("%d weekend of work", "%d weekends of work", count) % count
        elif unit == "days":
            amount = ngettext("%d working day", "%d working days", count) % count
        else:
            amount = ngettext("%d shift", "%d shifts", count) % count
        if WORK in of:
            return amount
        shifts = self._names.selector(of)
        return _("%(amount)s on %(shifts)s") % {"amount": amount, "shifts": shifts}

    def _bare(self, measure: Measure, count: int) -> str:
        """The amount without its unit, for a sentence that has already named the unit."""
        is_time = measure.unit == "minutes"
        return self.amount(measure._replace(of=(WORK,)), count) if is_time else str(count)

    def crew(self, crew: Crew) -> str:
        """Names the group of nurses that is counted; empty if it is the whole staff."""
        labels = dict.fromkeys(self._rules[index].label for index in crew.named_by)
        if self._are_the_others(crew):
            return _("Nurses not limited by %s") % self.labels(crew.named_by)
        return all_of([*map(self._names.skill, crew.skills), *filter(None, labels)])

    def _are_the_others(self, crew: Crew) -> bool:
        rules = [self._rules[index] for index in crew.named_by]
        return any(isinstance(rule, Cover) and not rule.min for rule in rules)

    def nurses(self, crew: Crew, count: int) -> str:
        """Such as "3 seniors". Of the policies, only those about seniors ask for listed nurses."""
        values = {"count": count, "what": self.labels(crew.named_by)}
        if self._are_the_others(crew):
            text = ngettext(
                "%(count)d nurse not limited by %(what)s",
                "%(count)d nurses not limited by %(what)s",
                count,
            )
        elif self.are_seniors(crew):
            text = ngettext("%(count)d senior", "%(count)d seniors", count)
        elif crew.named_by:
            text = ngettext("%(count)d nurse for %(what)s", "%(count)d nurses for %(what)s", count)
        elif crew.skills:
            values["what"] = any_of(list(map(self._names.skill, crew.skills)))
            text = ngettext(
                "%(count)d nurse who can work as %(what)s",
                "%(count)d nurses who can work as %(what)s",
                count,
            )
        else:
            text = ngettext("%(count)d nurse", "%(count)d nurses", count)
        return text % values

    def are_seniors(self, crew: Crew) -> bool:
        sources = {self._rules[index].source for index in crew.named_by}
        return bool(sources) and DEMAND_SOURCE not in sources and not self._are_the_others(crew)

    def only_some_can_work(self, load: Load) -> str:
        """The shifts that a load is about, if some who are qualified never work them."""
        if WORK in load.measure.of or load.measure.unit == "rest":
            return ""
        return (
            self._names.selector(load.measure.of) if load.crew.nurses < load.crew.qualified else ""
        )

    def _when(self, measure: Measure) -> str:
        if measure.blocks:
            return _("At weekends")
        return str(capfirst(self._names.days(measure.days)))

    def need(self, load: Load) -> str:
        """What the demand takes."""
        values = {"when": self._when(load.measure), "amount": self.amount(load.measure, load.need)}
        weekends = len(load.measure.blocks)
        if weekends > 1 and not load.need % weekends:
            text = _("%(amount)s (%(weekends)d weekends × %(nurses)d on duty)")
            each = {"weekends": weekends, "nurses": load.need // weekends}
            values["amount"] = text % {**values, **each}
        return _("%(when)s: the demand takes %(amount)s") % values

    def bound(self, load: Load) -> str:
        """Why it takes as many nurses as it does."""
        if _is_one_day(load.measure):
            return _("%s.") % self.need(load)
        text = _("%(need)s. One nurse can give at most %(most)s, so it takes %(nurses)d or more.")
        most = self._bare(load.measure, load.most_of_any)
        return text % {"need": self.need(load), "most": most, "nurses": load.fewest}

    def shortage(self, found: Shortage, away: Mapping[str, str]) -> Explanation:
        """Over several days. `away` gives the source of the absence of those who miss any."""
        load, crew = found.load, found.load.crew
        have = _("%(need)s, and the nurses have %(most)s") % {
            "need": self.need(load),
            "most": self._bare(load.measure, found.shortfall.available),
        }
        each = _("One can give at most %(most)s, given %(rules)s.") % {
            "most": self.amount(load.measure, load.most_of_any),
            "rules": self.labels(found.limits),
        }
        there = [nurse for nurse, most in load.most.items() if most]
        team = {"team": self.nurses(crew, len(there)), "takes": len(there) + load.lacking(there)}
        if shifts := self.only_some_can_work(load):
            team["team"] = _("%(team)s for %(shifts)s") % {**team, "shifts": shifts}
        takes = _("You have %(team)s and this takes %(takes)d") % team
        if self.are_seniors(crew):
            label = {"sentence": takes, "label": self.crew(crew)}
            takes = _("%(sentence)s (%(label)s)") % label
        absence = self._absence(crew, away)
        some_days = _("%(absence)s on some or all of these days") % {"absence": absence}
        if not found.lasting and away and away.keys().isdisjoint(there):
            return Explanation(self._left(found, there, absence), _joined(have, each))
        if not found.lasting and away:
            lacking = ngettext(
                "It takes %d more who is there throughout.",
                "It takes %d more who are there throughout.",
                load.lacking(there),
            ) % load.lacking(there)
            return Explanation(have, f"{_joined(some_days, each)} {lacking}")
        each = _joined(some_days, each) if away else each
        if crew.named_by or crew.skills or shifts:
            return Explanation(takes, _joined(have, each))
        return Explanation(have, _joined(takes, each))

    def _absence(self, crew: Crew, away: Mapping[str, str]) -> str:
        if set(away.values()) == {"leave"}:
            text = ngettext(
                "%(count)d of %(team)s is on leave", "%(count)d of %(team)s are on leave", len(away)
            )
        else:
            text = ngettext(
                "%(count)d of %(team)s is away", "%(count)d of %(team)s are away", len(away)
            )
        return text % {"count": len(away), "team": self.nurses(crew, len(crew.qualified))}

    def _left(self, found: Shortage, there: Sequence[str], absence: str) -> str:
        load, measure = found.load, found.load.measure
        work, daily = self.amount(measure, load.need), found.daily_need[0]
        rest = _("they can give at most %s") % self._bare(measure, found.shortfall.available)
        if (measure.unit, measure.of, set(found.daily_need)) == ("days", (WORK,), {daily}):
            work = ngettext("%d shift a day", "%d shifts a day", daily) % daily
        if {load.most[nurse] for nurse in there} == {load.most_of_any}:
            rest = _("each can give at most %s") % self._bare(measure, load.most_of_any)
            if (measure.unit, measure.of) == ("days", (WORK,)):
                off = len(measure.days) - load.most_of_any
                text = ngettext("each needs a day off", "each needs %(count)d days off", off)
                rest = text % {"count": off}
        return ngettext(
            "%(when)s: %(absence)s. %(count)d is left for %(work)s, and %(rest)s",
            "%(when)s: %(absence)s. %(count)d are left for %(work)s, and %(rest)s",
            len(there),
        ) % {
            "when": self._when(measure),
            "absence": absence,
            "count": len(there),
            "work": work,
            "rest": rest,
        }

    def surplus(self, found: Surplus) -> Explanation:
        measure, (rule, needed, held) = found.measure, found.shortfall
        values = {"needed": self.amount(measure, needed), "held": self._bare(measure, held)}
        throughout = len(measure.days) == self._names.problem.days
        if throughout and (measure.unit, measure.of) == ("minutes", (WORK,)):
            headline = _("Contracts need %(needed)s and the shifts hold %(held)s") % values
        else:
            headline = _("The nurses must have %(needed)s and the shifts hold %(held)s") % values
        if not throughout:
            headline = _("%(where)s: %(what)s") % {"where": self._when(measure), "what": headline}
        count, amounts = len(found.least), set(found.least.values())
        least = self.amount(measure, min(amounts) if len(amounts) == 1 else needed)
        if found.rounded:
            least = _("%s, in whole shifts") % least
        if len(amounts) == 1:
            due = ngettext(
                "%(count)d nurse must work at least %(least)s, given %(rules)s.",
                "%(count)d nurses must each work at least %(least)s, given %(rules)s.",
                count,
            )
        else:
            due = _("%(count)d nurses must together work at least %(least)s, given %(rules)s.")
        due %= {"count": count, "least": least, "rules": self.labels([rule])}
        return Explanation(headline, f"{due} {self._room(found)}")

    def _room(self, found: Surplus) -> str:
        daily, total = found.daily_places, sum(found.daily_places)
        shifts = ngettext("%d shift", "%d shifts", total) % total
        if len(set(daily)) == 1:
            shifts = ngettext(
                "%(count)d shift a day for %(days)d days",
                "%(count)d shifts a day for %(days)d days",
                daily[0],
            ) % {"count": daily[0], "days": len(daily)}
        values = {"limits": self._maxima(found.maxima), "shifts": shifts}
        text = _("Under %(limits)s there is room for %(shifts)s.")
        if found.unlimited:
            values["more"] = self.amount(found.measure, found.unlimited)
            text = _(
                "Under %(limits)s there is room for %(shifts)s, and other shifts add %(more)s."
            )
        return " ".join([text % values, _("Raise %(limits)s to make more room.") % values])

    def _maxima(self, indexes: Iterable[int]) -> str:
        rules = [self._rules[index] for index in indexes]
        names = (_("“at most”") if r.source == DEMAND_SOURCE else label_of(r) for r in rules)
        return all_of(list(dict.fromkeys(names)))

    def overfull(self, found: Overfull) -> Explanation:
        policies = [index for index in found.minima if self._rules[index].source != DEMAND_SOURCE]
        if policies:
            text = ngettext(
                "%(day)s, %(part)s: %(policy)s takes %(needed)d nurse, but %(limits)s allows "
                "%(most)d",
                "%(day)s, %(part)s: %(policy)s takes %(needed)d nurses, but %(limits)s allows "
                "%(most)d",
                found.shortfall.needed,
            )
        else:
            text = ngettext(
                "%(day)s, %(part)s: the minimums take %(needed)d nurse, but %(limits)s allows "
                "%(most)d",
                "%(day)s, %(part)s: the minimums take %(needed)d nurses, but %(limits)s allows "
                "%(most)d",
                found.shortfall.needed,
            )
        headline = text % {
            "day": self._names.day(found.day),
            "part": self._names.day_part(found.day_part),
            "policy": self.labels(policies),
            "needed": found.shortfall.needed,
            "limits": self._maxima(found.maxima),
            "most": found.shortfall.available,
        }
        others = ngettext(
            "That includes the %d nurse who can work then and does not count towards the limit.",
            "That includes the %d nurses who can work then and do not count towards the limit.",
            found.unlimited,
        )
        return Explanation(headline, others % found.unlimited if found.unlimited else "")

    def out_of_reach(self, found: OutOfReach) -> Explanation:
        index, needed, most = found.shortfall
        rule = self._rules[index]
        assert isinstance(rule, Total)
        headline = _("%(nurse)s must have %(needed)s, and can reach only %(most)s") % {
            "nurse": self._names.nurse(found.nurse),
            "needed": quantity(self._names, rule, needed),
            "most": number(rule, most),
        }
        return Explanation(headline)


def _joined(sentence: str, rest: str) -> str:
    return _("%(sentence)s. %(rest)s") % {"sentence": sentence, "rest": rest}


def _hours(minutes: int) -> str:
    """As `in_hours`, with the thousands set apart."""
    text = in_hours(minutes)
    return floatformat(text, f"{len(text.partition('.')[2])}g")


def _is_one_day(measure: Measure) -> bool:
    return len(measure.days) == 1 and (measure.unit, measure.of) == ("days", (WORK,))
