"""A ward's demand as the set-up page sees it: a line for each part of the day and kind of nurse."""

import datetime
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from django.utils.translation import gettext as _

from wards.calendar import WEEK, dates_between, holidays_between
from wards.demand import EnteredNeed, Need, When, figures_of, need_at, times_of, when_of
from wards.models import DayPart, Demand, Skill, Ward
from wards.snapshot import DemandLine


@dataclass
class NeedLine:
    part: DayPart
    skill: Skill | None
    needs: dict[When, EnteredNeed] = field(default_factory=dict)

    @property
    def key(self) -> str:
        return f"{self.part.pk}-{self.skill.pk if self.skill else 0}"

    @property
    def who(self) -> str:
        return self.skill.name if self.skill else _("Anyone")

    @property
    def is_level(self) -> bool:
        return self.skill is not None and self.skill.is_level

    def __str__(self) -> str:
        return f"{self.part}, {self.who}"

    def need(self, when: When, *, holiday: bool = False) -> Need:
        """The demand at that time. For a date, `holiday` says whether it is one."""
        # A holiday can fall on any weekday, so reckon with the busiest.
        needs = (need_at(self.needs, chain) for chain in _chains(when, holiday=holiday))
        return max(needs, key=lambda need: need.minimum)

    def inherited(self, times: Sequence[When], holidays: Collection[When] = ()) -> dict[str, str]:
        """What the empty figures of an entry for these times come to, such as "5" or "3–5"."""
        needs = [need for _general, need in self._steps(times, holidays)]
        entered = self.needs.get(times[0], EnteredNeed())._asdict()
        empty = (name for name, figure in entered.items() if figure is None)
        spans = {name: _span({getattr(need, name) for need in needs}) for name in empty}
        return {name: span for name, span in spans.items() if span}

    def overridden(self, times: Sequence[When], holidays: Collection[When] = ()) -> str:
        """Says which inherited limit gives way to the entry for these times, if one does."""
        entered = self.needs.get(times[0], EnteredNeed())
        for general, need in self._steps(times, holidays):
            if entered.maximum is None and need.maximum != general.maximum:
                text = _("“at most” rises from the usual %(usual)d to %(now)d to make room.")
                return text % {"usual": general.maximum, "now": need.maximum}
            if entered.minimum is None and need.minimum != general.minimum:
                text = _("“at least” falls from the usual %(usual)d to %(now)d to fit “at most”.")
                return text % {"usual": general.minimum, "now": need.minimum}
        return ""

    def _steps(
        self, times: Sequence[When], holidays: Collection[When]
    ) -> Iterator[tuple[Need, Need]]:
        """What would hold without the entry for each of the times, and what holds with it."""
        for when in times:
            for chain in _chains(when, holiday=when in holidays):
                yield need_at(self.needs, chain[:-1]), need_at(self.needs, chain)


def _chains(when: When, *, holiday: bool) -> list[list[When]]:
    """Each way to inherit down to that time."""
    if isinstance(when, datetime.date):
        return [times_of(when, holiday=holiday)]
    if when == "holidays":
        return [["always", weekday, when] for weekday in range(WEEK)]
    return [[when] if when == "always" else ["always", when]]


def _span(figures: set[int | None]) -> str:
    known = sorted(figure for figure in figures if figure is not None)
    if known and None in figures:
        return _("varies")
    return f"{known[0]}–{known[-1]}" if len(known) > 1 else "".join(map(str, known))


def lines_of(ward: Ward) -> list[NeedLine]:
    """In the page's order. A part of the day with no demand yet has an empty line for anyone."""
    parts = {part.pk: part for part in ward.dayparts.filter(archived=False)}
    rows = ward.demands.filter(day_part__in=parts).exclude(skill__archived=True)
    lines = _gathered(rows.select_related("day_part", "skill"))
    used = {line.part.pk for line in lines}
    lines += [NeedLine(part, None) for pk, part in parts.items() if pk not in used]
    return sorted(lines, key=_place)


def _gathered(rows: Iterable[Demand]) -> list[NeedLine]:
    lines: dict[tuple[int, int | None], NeedLine] = {}
    for row in rows:
        line = lines.setdefault((row.day_part_id, row.skill_id), NeedLine(row.day_part, row.skill))
        line.needs[when_of(row)] = figures_of(row)
    return list(lines.values())


def _place(line: NeedLine) -> tuple[int, ...]:
    skill = line.skill
    who = (1 if skill.is_level else 2, skill.position, skill.pk) if skill else (0,)
    return (line.part.position, line.part.pk, *who)


def set_needs(part: DayPart, skill: Skill | None, needs: Mapping[When, EnteredNeed | None]) -> None:
    """Replace what one line needs at the given times. None removes the entry."""
    rows = part.demands.filter(skill=skill)
    rows.filter(pk__in=[row.pk for row in rows if when_of(row) in needs]).delete()
    Demand.objects.bulk_create(
        Demand(
            ward_id=part.ward_id,
            day_part=part,
            skill=skill,
            date=when if isinstance(when, datetime.date) else None,
            on_holidays=when == "holidays",
            weekday=when if isinstance(when, int) else None,
            **need._asdict(),
        )
        for when, need in needs.items()
        if need is not None
    )


def set_minimum_on(ward: Ward, line: DemandLine, date: datetime.date, minimum: int) -> None:
    """The date's other figures stay as they are."""
    key = line.level or line.skill
    ward.demands.update_or_create(
        day_part=ward.dayparts.get(key=line.day_part),
        skill=ward.skills.get(key=key) if key else None,
        date=date,
        defaults={"minimum": minimum},
    )


def holidays_among(ward: Ward, times: Iterable[When]) -> set[When]:
    dates = [when for when in times if isinstance(when, datetime.date)]
    return set(holidays_between(ward, min(dates), max(dates))) if dates else set()


def hand_over_demand(level: Skill, heir: Skill | None) -> None:
    """Add a level's demand to that of another, or without one make it demand for anyone."""
    rows = level.ward.demands.select_related("day_part", "skill")
    heirs = {line.part.pk: line for line in _gathered(rows.filter(skill=heir))}
    combine = _added if heir else _stricter
    for line in _gathered(rows.filter(skill=level)):
        other = heirs.get(line.part.pk)
        needs = _combined(line, other, combine) if other else line.needs
        rows.filter(day_part=line.part, skill=heir).delete()
        set_needs(line.part, heir, needs)


def _combined(
    one: NeedLine, other: NeedLine, combine: Callable[[Need, Need], Need]
) -> dict[When, EnteredNeed]:
    """A figure that both lines inherit stays empty, wherever that comes to the same."""
    times = sorted({*one.needs, *other.needs}, key=_generality)
    holidays = holidays_among(one.part.ward, times)
    both = NeedLine(one.part, None)
    for when in times:
        holiday = when in holidays
        due = combine(one.need(when, holiday=holiday), other.need(when, holiday=holiday))
        pairs = zip(
            one.needs.get(when, EnteredNeed()), other.needs.get(when, EnteredNeed()), strict=True
        )
        kept = (None if pair == (None, None) else n for n, pair in zip(due, pairs, strict=True))
        both.needs[when] = EnteredNeed(*kept)
        if both.need(when, holiday=holiday).wanted != due.wanted:
            both.needs[when] = both.needs[when]._replace(preferred=due.wanted)
        if both.need(when, holiday=holiday).maximum != due.maximum:
            both.needs[when] = both.needs[when]._replace(maximum=due.maximum)
        if both.need(when, holiday=holiday).minimum != due.minimum:
            both.needs[when] = both.needs[when]._replace(minimum=due.minimum)
    return {when: figures for when, figures in both.needs.items() if figures != EnteredNeed()}


def _generality(when: When) -> tuple[bool, bool, bool, str]:
    return isinstance(when, datetime.date), when == "holidays", when != "always", str(when)


def _added(one: Need, other: Need) -> Need:
    minimum, wanted = one.minimum + other.minimum, one.wanted + other.wanted
    most = None if one.maximum is None or other.maximum is None else one.maximum + other.maximum
    return Need(minimum, wanted if wanted > minimum else None, most)


def _stricter(one: Need, other: Need) -> Need:
    """Both count the same nurses, since the last level is everybody's."""
    minimum, wanted = max(one.minimum, other.minimum), max(one.wanted, other.wanted)
    limits = [max(need.maximum, wanted) for need in (one, other) if need.maximum is not None]
    return Need(minimum, wanted if wanted > minimum else None, min(limits, default=None))


class DatedNeed(NamedTuple):
    """The same exception on a run of dates."""

    first: datetime.date
    last: datetime.date
    line: NeedLine
    need: EnteredNeed
    holidays: Collection[When]

    @property
    def inherited(self) -> str:
        """Such as "preferred 4, at most 5"."""
        words = {
            "minimum": _("at least %s"),
            "preferred": _("preferred %s"),
            "maximum": _("at most %s"),
        }
        spans = self.line.inherited(dates_between(self.first, self.last), self.holidays)
        return ", ".join(words[name] % span for name, span in spans.items())

    @property
    def overridden(self) -> str:
        return self.line.overridden(dates_between(self.first, self.last), self.holidays)

    @property
    def key(self) -> str:
        return f"{self.line.key}:{self.first}:{self.last}"

    def remove(self) -> None:
        rows = self.line.part.demands.filter(skill=self.line.skill)
        rows.filter(date__range=(self.first, self.last)).delete()


def dated_needs(ward: Ward, lines: Sequence[NeedLine]) -> list[DatedNeed]:
    holidays = holidays_among(ward, (when for line in lines for when in line.needs))
    runs: list[DatedNeed] = []
    for line in lines:
        for date in sorted(when for when in line.needs if isinstance(when, datetime.date)):
            run = runs[-1] if runs and runs[-1].line is line else None
            if run and run.need == line.needs[date] and (date - run.last).days == 1:
                runs[-1] = run._replace(last=date)
            else:
                runs.append(DatedNeed(date, date, line, line.needs[date], holidays))
    return sorted(runs, key=lambda run: run.first)
