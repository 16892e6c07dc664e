"""Policies about who is on duty together."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import permutations

from django.utils.translation import gettext, ngettext
from django.utils.translation import gettext_lazy as _

from solvers.rules import WORK, Cover, Pair, Rule, Score, Selector, Total
from wards.models.shifts import LONGEST_HANDOVER, MINUTES_A_DAY
from wards.policies.base import PolicyKind
from wards.policies.blanks import NURSES, YEARS, Level, Number, Nurses
from wards.policies.facts import PeriodNurse, grouped
from wards.policies.scaling import round_up
from wards.snapshot import AgencyDuty

_YEARS_HELP = _("Enter years of service on the Staff page. A nurse without any counts as new.")


class _Mix(PolicyKind):
    goal = "team"

    def at_least(
        self, count: int, members: Sequence[PeriodNurse], levels: Collection[str] = ()
    ) -> Iterator[Rule]:
        """Wherever anyone is needed, even if fewer are. Agency staff of the `levels` count."""
        terms = self.terms([member.key for member in members])
        for part in self.facts.staffing:
            days, hired = defaultdict(list), self._hired(part, levels)
            for day in self._needed_days(part):
                if count > hired[day]:
                    days[count - hired[day]].append(day)
            for least, on in days.items():
                yield Cover(**terms, period=part, days=tuple(on), min=least)

    def at_most(
        self, count: int, members: Sequence[PeriodNurse], levels: Collection[str] = ()
    ) -> Iterator[Rule]:
        terms = self.terms([member.key for member in members])
        for part in self.facts.staffing:
            days, hired = defaultdict(list), self._hired(part, levels)
            for day in self.facts.days:
                days[max(0, count - hired[day])].append(day)
            for most, on in days.items():
                if len(members) > most:
                    yield Cover(**terms, period=part, days=tuple(on) if hired else None, max=most)

    def _agency(self, part: str) -> set[AgencyDuty]:
        return {duty for line in self.facts.demand if line.day_part == part for duty in line.agency}

    def _hired(self, part: str, levels: Collection[str]) -> Counter[int]:
        return Counter(duty.day for duty in self._agency(part) if duty.level in levels)

    def _needed_days(self, part: str) -> list[int]:
        filled = {duty.day for duty in self._agency(part)}
        return [day for day in self.facts.days if self.facts.need[part][day] or day in filled]

    def unneeded_shifts(self) -> str:
        """No kind of rule can ask for a senior only if someone else is on duty."""
        facts = self.facts
        for part in facts.staffing:
            lines = [line for line in facts.demand if line.day_part == part and line.for_anyone]
            closed = {day for line in lines for day in facts.days if line.maximum[day] == 0}
            if days := sorted(set(facts.days) - closed - set(self._needed_days(part))):
                return ngettext(
                    "It is not checked for %(part)s on %(day)s, where Demand asks for nobody. "
                    "Set “at least 1” or “at most 0” there.",
                    "It is not checked for %(part)s on %(count)d days from %(day)s, where Demand "
                    "asks for nobody. Set “at least 1” or “at most 0” there.",
                    len(days),
                ) % {
                    "part": facts.part_names[part],
                    "count": len(days),
                    "day": facts.day_names[days[0]],
                }
        text = gettext("It is not checked for %s, which staffs no part of the day.")
        return next((text % facts.shifts[key].name for key, p in facts.covers.items() if not p), "")


class _LevelMix(_Mix):
    level = Level(_("Level"))

    def from_level(self, *, upwards: bool) -> list[str]:
        """The keys of the chosen level and those beyond it; none if it is no longer in use."""
        keys = [level.key for level in self.facts.levels]
        if self.level not in keys:
            return []
        rank = keys.index(self.level)
        return keys[: rank + 1] if upwards else keys[rank:]

    def nurses_at(self, levels: Collection[str]) -> list[PeriodNurse]:
        return [member for member in self.members if member.levels and member.levels[0] in levels]

    def exception(self) -> str:
        if self.from_level(upwards=True):
            return ""
        return gettext("It is not checked, since its level is no longer in use.")


class SeniorByLevel(_LevelMix):
    key = "senior_by_level"
    label = _("Senior on each shift")
    sentence = _("Every shift has at least %(count)s at %(level)s or above")
    help = _("It holds even where Demand asks for fewer. Agency staff count at their level.")
    count = Number(_("Nurses"), 1, NURSES)

    def rules(self) -> Iterator[Rule]:
        if levels := self.from_level(upwards=True):
            yield from self.at_least(self.count, self.nurses_at(levels), levels)

    def exception(self) -> str:
        return super().exception() or self.unneeded_shifts()


class SeniorByYears(_Mix):
    key = "senior_by_years"
    label = _("Senior on each shift")
    sentence = _("Every shift has at least %(count)s with %(years)s of service or more")
    help = _YEARS_HELP
    count = Number(_("Nurses"), 1, NURSES)
    years = Number(_("Years"), 3, YEARS)

    def rules(self) -> Iterator[Rule]:
        return self.at_least(self.count, [m for m in self.members if m.seniority >= self.years])

    def exception(self) -> str:
        return self.unneeded_shifts()


class JuniorsByLevel(_LevelMix):
    key = "juniors_by_level"
    label = _("Juniors on a shift")
    sentence = _("A shift has at most %(count)s at %(level)s or below")
    count = Number(_("Nurses"), 2, NURSES)

    def rules(self) -> Iterator[Rule]:
        levels = self.from_level(upwards=False)
        return self.at_most(self.count, self.nurses_at(levels), levels)


class JuniorsByYears(_Mix):
    key = "juniors_by_years"
    label = _("Juniors on a shift")
    sentence = _("A shift has at most %(count)s with less than %(years)s of service")
    help = _YEARS_HELP
    count = Number(_("Nurses"), 2, NURSES)
    years = Number(_("Years"), 1, YEARS)

    def rules(self) -> Iterator[Rule]:
        return self.at_most(self.count, [m for m in self.members if m.seniority < self.years])


class WithPreceptor(PolicyKind):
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

    def exception(self) -> str:
        if self.preceptors:
            return ""
        return gettext("It is not checked, since no preceptor is on the staff in this period.")


class KeptApart(PolicyKind):
    key = "kept_apart"
    label = _("Kept apart")
    sentence = _("These nurses are never on duty together")
    help = _("A handover of up to an hour does not count.")
    goal = "team"
    fewest_chosen = 2

    def rules(self) -> Iterator[Rule]:
        facts, keys = self.facts, [member.key for member in self.members]
        by_name: Selector = (WORK,)
        if facts.overlaps or any(len(shifts) > 1 for shifts in facts.staffing.values()):
            # A pair compares shifts, and would let a long day meet a morning.
            meetings = self._meetings()
            if len(keys) > 1:
                yield from (Cover(**self.terms(), period=part, max=1) for part in meetings)
            by_name = tuple(
                key for key in facts.shifts if all(key not in m for m in meetings.values())
            )
        for first in range(len(keys) - 1 if by_name else 0):
            yield Pair(**self.terms(keys[first:]), mode="apart", of=by_name)

    def _meetings(self) -> dict[str, set[str]]:
        """By part of the day or overlap, the shifts that meet in it."""
        overlaps = {key: {s.key for s in both} for key, both in self.facts.overlaps.items()}
        parts = {part: {s.key for s in shifts} for part, shifts in self.facts.staffing.items()}
        wider = overlaps.values()
        return {p: met for p, met in parts.items() if not any(met <= o for o in wider)} | overlaps

    def exception(self) -> str:
        """No kind of rule compares one nurse's day with another's next day."""
        for one, other in permutations(self.facts.shifts.values(), 2):
            if min(one.end - MINUTES_A_DAY, other.end) - other.start > LONGEST_HANDOVER:
                return gettext(
                    "It does not keep %(one)s apart from the next day’s %(other)s, though they "
                    "overlap by the clock."
                ) % {"one": one.name, "other": other.name}
        return ""


class OwnLevel(PolicyKind):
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


class EvenSpareStaff(PolicyKind):
    key = "even_spare_staff"
    label = _("Spare staff spread evenly")
    sentence = _("Spread spare staff evenly over weekdays, not on nights, weekends or holidays")
    help = _("Spare staff are the contract hours that demand does not use up.")
    goal = "spare"
    usually_must = can_be_must = False

    def rules(self) -> Iterator[Rule]:
        facts = self.facts
        needed = [part for part, need in facts.need.items() if any(need)]
        by_day = [
            p for p in needed if not all(shift.night for shift in facts.staffing[p])
        ] or needed
        quiet = {*facts.weekend_days, *facts.holidays}
        places = {
            (part, day)
            for part in by_day
            for day in facts.days
            if facts.need[part][day] and day not in quiet
        }
        one_each = sum(facts.part_minutes(part) for part, _day in places)
        if not one_each:
            return
        spare = max(0, facts.contracted_minutes - facts.needed_minutes) / one_each
        for part, need in facts.need.items():
            days = defaultdict(list)
            for day in facts.days:
                extra = round_up(spare + _LEEWAY) if (part, day) in places and spare else 0
                days[need[day] + extra].append(day)
            for most, on in days.items():
                yield Cover(**self.terms(), period=part, days=tuple(on), max=most)


_LEEWAY = 0.25
"""A spare nurse for each shift: a roster that must fill every place has no freedom left."""
