"""Policies about who is on duty together."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from django.utils.translation import gettext_lazy as _

from solvers.rules import Cover, Pair, Rule, Score, Total
from wards.policies.base import Kind
from wards.policies.blanks import NURSES, YEARS, Level, Number, Nurses
from wards.policies.plan import Member, grouped
from wards.policies.scaling import round_up

_YEARS_HELP = _("Enter years of service on the Staff page. A nurse without any counts as new.")


class _Mix(Kind):
    goal = "team"

    def at_least(self, count: int, members: Sequence[Member]) -> Iterator[Rule]:
        """Wherever anyone is needed, and never more than are needed."""
        terms = self.terms([member.key for member in members])
        for part, need in self.plan.need.items():
            days = defaultdict(list)
            for day in self.plan.days:
                if need[day]:
                    days[min(count, need[day])].append(day)
            for least, on in days.items():
                yield Cover(**terms, period=part, days=tuple(on), min=least)

    def at_most(self, count: int, members: Sequence[Member]) -> Iterator[Rule]:
        if len(members) > count:
            terms = self.terms([member.key for member in members])
            yield from (Cover(**terms, period=part, max=count) for part in self.plan.staffing)


class _LevelMix(_Mix):
    level = Level(_("Level"))

    def from_level(self, *, upwards: bool) -> list[Member] | None:
        """The nurses of the chosen level and beyond; None if the level is no longer in use."""
        keys = [level.key for level in self.plan.levels]
        if self.level not in keys:
            return None
        rank = keys.index(self.level)
        wanted = keys[: rank + 1] if upwards else keys[rank:]
        return [member for member in self.members if member.levels and member.levels[0] in wanted]


class SeniorByLevel(_LevelMix):
    key = "senior_by_level"
    label = _("Senior on each shift")
    sentence = _("Every shift has at least %(count)s at %(level)s or above")
    count = Number(_("Nurses"), 1, NURSES)

    def rules(self) -> Iterator[Rule]:
        if (seniors := self.from_level(upwards=True)) is not None:
            yield from self.at_least(self.count, seniors)


class SeniorByYears(_Mix):
    key = "senior_by_years"
    label = _("Senior on each shift")
    sentence = _("Every shift has at least %(count)s with %(years)s of service or more")
    help = _YEARS_HELP
    count = Number(_("Nurses"), 1, NURSES)
    years = Number(_("Years"), 3, YEARS)

    def rules(self) -> Iterator[Rule]:
        return self.at_least(self.count, [m for m in self.members if m.seniority >= self.years])


class JuniorsByLevel(_LevelMix):
    key = "juniors_by_level"
    label = _("Juniors on a shift")
    sentence = _("A shift has at most %(count)s at %(level)s or below")
    count = Number(_("Nurses"), 2, NURSES)

    def rules(self) -> Iterator[Rule]:
        return self.at_most(self.count, self.from_level(upwards=False) or [])


class JuniorsByYears(_Mix):
    key = "juniors_by_years"
    label = _("Juniors on a shift")
    sentence = _("A shift has at most %(count)s with less than %(years)s of service")
    help = _YEARS_HELP
    count = Number(_("Nurses"), 2, NURSES)
    years = Number(_("Years"), 1, YEARS)

    def rules(self) -> Iterator[Rule]:
        return self.at_most(self.count, [m for m in self.members if m.seniority < self.years])


class WithPreceptor(Kind):
    key = "with_preceptor"
    label = _("Trainee with preceptor")
    sentence = _("A trainee works only the same shift as %(preceptors)s")
    help = _("Tick the preceptors in the sentence, and the trainees below it.")
    goal = "team"
    fewest_chosen = 1
    chosen_label = _("Trainees")
    preceptors = Nurses(_("Preceptors"), _("their preceptor"))

    def rules(self) -> Iterator[Rule]:
        for trainee in self.members:
            if self.preceptors and trainee.key not in self.preceptors:
                yield Pair(**self.terms([trainee.key, *self.preceptors]), mode="together")


class KeptApart(_Mix):
    key = "kept_apart"
    label = _("Kept apart")
    sentence = _("These nurses are never on duty together")
    fewest_chosen = 2

    def rules(self) -> Iterator[Rule]:
        if any(len(shifts) > 1 for shifts in self.plan.staffing.values()):
            # A pair compares shifts, and would let a long day meet a morning.
            yield from self.at_most(1, self.members)
            return
        keys = [member.key for member in self.members]
        for first in range(len(keys) - 1):
            yield Pair(**self.terms(keys[first:]), mode="apart")


class OwnLevel(Kind):
    key = "own_level"
    label = _("Work below level")
    sentence = _("Nurses work at their own level, not below it")
    help = _("As a preference, two levels down counts twice as much as one.")
    goal = "below_level"
    usually_must = False

    def rules(self) -> Iterator[Rule]:
        for levels, nurses in grouped(self.members, lambda member: member.levels).items():
            for steps, level in enumerate(levels[1:], 1):
                terms = self.terms(nurses, times=steps)
                if self.must:
                    yield Total(**terms, unit="shifts", skill=level, max=0)
                else:
                    yield Score(**terms, unit="shifts", skill=level, wish="against")


class EvenSpareStaff(Kind):
    key = "even_spare_staff"
    label = _("Spare staff spread evenly")
    sentence = _("Spread spare staff evenly over weekdays, not on nights, weekends or holidays")
    help = _("Spare staff are the contract hours that demand does not use up.")
    goal = "spare"
    usually_must = can_be_must = False

    def rules(self) -> Iterator[Rule]:
        plan = self.plan
        needed = [part for part, need in plan.need.items() if any(need)]
        by_day = [p for p in needed if not all(shift.night for shift in plan.staffing[p])] or needed
        quiet = {*plan.weekend_days, *plan.holidays}
        places = {
            (part, day)
            for part in by_day
            for day in plan.days
            if plan.need[part][day] and day not in quiet
        }
        one_each = sum(plan.part_minutes(part) for part, _day in places)
        if not one_each:
            return
        spare = max(0, plan.contracted_minutes - plan.needed_minutes) / one_each
        for part, need in plan.need.items():
            days = defaultdict(list)
            for day in plan.days:
                extra = round_up(spare + _LEEWAY) if (part, day) in places and spare else 0
                days[need[day] + extra].append(day)
            for most, on in days.items():
                yield Cover(**self.terms(), period=part, days=tuple(on), max=most)


_LEEWAY = 0.25
"""Of a nurse for each shift: a roster that must fill every place has no freedom left."""
