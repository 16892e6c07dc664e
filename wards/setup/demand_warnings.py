"""Early warnings about a ward's demand, long before a roster is tried."""

import datetime
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from django.utils.dates import WEEKDAYS
from django.utils.translation import gettext as _

from solvers import problem as engine
from solvers.capacity import Capacity, Overfull, Shortage, is_about_the_staff
from solvers.wording import Names
from wards.calendar import WEEK
from wards.capacity import Headlines
from wards.capacity.everyday import musts_of, problem_of
from wards.demand import Need, When
from wards.models import Nurse, Ward
from wards.policies.goals import Weights
from wards.problems.cover import cover_rules
from wards.problems.loading import load_facts
from wards.problems.missing import current_period
from wards.setup.needs import NeedLine, holidays_among
from wards.snapshot import DemandLine
from wards.staffing import working_levels
from wards.wording import day

_TIGHT = 0.9
_ANYONE = "anyone"


class WeeklyHours(NamedTuple):
    """Minutes in an ordinary week."""

    least: float
    preferred: float
    contracts: float
    nurses: int

    @property
    def shortfall(self) -> float:
        return max(0, self.least - self.contracts)

    @property
    def tight(self) -> bool:
        return self.least > _TIGHT * self.contracts

    @property
    def scale(self) -> int:
        return round(max(self.preferred, self.contracts, 1))


class _WardWithoutLeave:
    """The ward's shifts and staff before leave, with a day for each time that demand names."""

    def __init__(self, ward: Ward, lines: Sequence[NeedLine]) -> None:
        self.facts, self._lines = load_facts(current_period(ward)), lines
        self.period = problem_of(musts_of(self.facts, is_period=True))
        staff = ward.nurses.filter(archived=False).exclude(last_day__lt=ward.today())
        self.nurses = list(staff.select_related("level").prefetch_related("skills"))

    def problem(
        self, needs: Callable[[NeedLine], Sequence[Need]], *, staffed: bool
    ) -> engine.Problem:
        """Unless `staffed`, its one nurse can do everything."""
        levels = self.period.skills
        staff = self.nurses if staffed else None
        demand = tuple(_demand_line(line, needs(line), staff) for line in self._lines)
        days = len(demand[0].minimum) if demand else 1
        rules = cover_rules(replace(self.facts, days=range(days), demand=demand), Weights({}))
        nurses = [engine.Nurse(id=n.key, skills=working_levels(n, levels)) for n in staff or ()]
        return replace(
            self.period,
            days=days,
            nurses=tuple(nurses if staffed else [engine.Nurse(id=_ANYONE, skills=levels)]),
            rules=tuple(rule for rule in rules if rule.hard),
        )


def _demand_line(
    line: NeedLine, needs: Sequence[Need], staff: Sequence[Nurse] | None
) -> DemandLine:
    skill, holders = line.skill, None
    if skill and not skill.is_level:
        holders = [_ANYONE] if staff is None else [n.key for n in staff if skill in n.skills.all()]
    return DemandLine(
        day_part=line.part.key,
        label=str(line),
        level=skill.key if skill and skill.is_level else None,
        holders=None if holders is None else tuple(holders),
        minimum=tuple(need.minimum for need in needs),
        preferred=(None,) * len(needs),
        # With one stand-in for all nurses, a maximum on a skill would limit everybody.
        maximum=tuple(need.maximum if holders is None else None for need in needs),
    )


def weekly_balance(ward: Ward, lines: Sequence[NeedLine]) -> WeeklyHours:
    ward_model, week = _WardWithoutLeave(ward, lines), range(WEEK)

    def minutes(number: Callable[[Need], int]) -> int:
        problem = ward_model.problem(
            lambda x: [Need(number(x.need(d))) for d in week], staffed=False
        )
        return Capacity(problem).least_work("minutes", range(problem.days))

    shares = sum(nurse.contract_share(ward.full_time_hours) for nurse in ward_model.nurses)
    return WeeklyHours(
        least=minutes(lambda need: need.minimum),
        preferred=minutes(lambda need: need.wanted),
        contracts=float(shares * ward.full_time_hours * 60),
        nurses=len(ward_model.nurses),
    )


def contradictions(ward: Ward, lines: Sequence[NeedLine]) -> list[str]:
    """Demand that no roster can meet, once for each part of the day or kind of nurse."""
    ward_model = _WardWithoutLeave(ward, lines)
    exceptions = (when for line in lines for when in line.needs if when != "always")
    times: list[When] = list(dict.fromkeys([*range(WEEK), *exceptions]))
    holidays = holidays_among(ward, times)

    def needs(line: NeedLine) -> list[Need]:
        return [line.need(when, holiday=when in holidays) for when in times]

    unstaffed = (line for line in lines if line.part.key not in ward_model.facts.staffing)
    parts = dict.fromkeys(x.part for x in unstaffed if any(need.minimum for need in needs(x)))
    found = [_("%s needs nurses, but no shift staffs it.") % part for part in parts]
    problem = ward_model.problem(needs, staffed=False)
    found += _once_each(problem, times, Capacity(problem).overfull())
    if ward_model.nurses:
        problem = ward_model.problem(lambda x: [Need(n.minimum) for n in needs(x)], staffed=True)
        found += _once_each(problem, times, Capacity(problem).shortfalls())
    if found or not ward_model.facts.members:
        return found
    overall = next(filter(is_about_the_staff, Capacity(ward_model.period).conflicts()), None)
    if overall is None:
        return []
    values = {
        "period": Names(ward_model.period).days(ward_model.facts.days),
        "count": Headlines(ward_model.period).of(overall),
    }
    return [_("%(count)s. So %(period)s has no roster that keeps every must.") % values]


class _Time(Names):
    def __init__(self, problem: engine.Problem, when: When) -> None:
        super().__init__(problem)
        self._text = _("A holiday") if when == "holidays" else when_text(when)

    def day(self, day: int) -> str:
        return self._text


def _once_each(
    problem: engine.Problem, times: Sequence[When], facts: Iterable[Overfull | Shortage]
) -> Iterator[str]:
    alike: dict[object, dict[When, Overfull | Shortage]] = defaultdict(dict)
    for fact in facts:
        if isinstance(fact, Overfull):
            alike[fact.day_part].setdefault(times[fact.day], fact)
        else:
            alike[fact.load.crew.qualified].setdefault(times[fact.load.measure.days[0]], fact)
    for by_time in alike.values():
        when, first = next(iter(by_time.items()))
        figures = [by_time[d].shortfall[1:] for d in range(WEEK) if d in by_time]
        names = _Time(problem, "always" if figures == [first.shortfall[1:]] * WEEK else when)
        yield _("%s.") % Headlines(problem, names=names).of(first)


def when_text(when: When) -> str:
    if isinstance(when, datetime.date):
        return day(when)
    if isinstance(when, int):
        return str(WEEKDAYS[when])
    return _("Holidays") if when == "holidays" else _("Every day")
