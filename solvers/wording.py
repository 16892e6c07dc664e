"""How the engine names people, dates, shifts and hours, in the user's language."""

import datetime
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache

from solvers.problem import Problem
from solvers.roster import Assignment, Duty
from solvers.rules import OFF, WORK, Selector

LONGEST_LIST = 5

_translate: Callable[[str], str] = str
_remembering: ContextVar[Callable[[str], str]] = ContextVar("remembering")


def use_translator(translate: Callable[[str], str]) -> None:
    """Send every sentence through `translate`, such as Django's `gettext`. `str` resets it."""
    global _translate
    _translate = translate


def gettext(message: str) -> str:
    return _remembering.get(_translate)(message)


@contextmanager
def one_language() -> Iterator[None]:
    """Translate each message only once while this lasts: hundreds of findings share a few."""
    token = _remembering.set(cache(_translate))
    try:
        yield
    finally:
        _remembering.reset(token)


_ = gettext


def in_hours(minutes: float) -> str:
    """Such as "162" or "7.5"."""
    return f"{minutes / 60:.2f}".rstrip("0").rstrip(".")


def hours(minutes: int) -> str:
    return _("%(hours)s h") % {"hours": in_hours(minutes)}


def all_of(items: Sequence[str]) -> str:
    return _listed(items, _("%(first)s and %(last)s"))


def any_of(items: Sequence[str]) -> str:
    return _listed(items, _("%(first)s or %(last)s"))


def _listed(items: Sequence[str], template: str) -> str:
    if len(items) < 2:
        return "".join(items)
    if len(items) > LONGEST_LIST:
        shown = LONGEST_LIST - 1
        items = [*items[:shown], _("%(count)s more") % {"count": len(items) - shown}]
    return template % {"first": _(", ").join(items[:-1]), "last": items[-1]}


def _stretches(days: Iterable[int]) -> list[tuple[int, int]]:
    stretches: list[tuple[int, int]] = []
    for day in sorted(set(days)):
        first = stretches.pop()[0] if stretches and stretches[-1][1] == day - 1 else day
        stretches.append((first, day))
    return stretches


class Names:
    """The names of one problem's parts, in the language that is active when it is made."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self._nurses = {nurse.id: nurse.name or nurse.id for nurse in problem.nurses}
        self._shifts = {shift.id: shift.name or shift.id for shift in problem.shifts}
        self._selectors: dict[Selector, str] = {}
        self._days: dict[tuple[int, ...], str] = {}
        self._weekdays = (_("Mon"), _("Tue"), _("Wed"), _("Thu"), _("Fri"), _("Sat"), _("Sun"))
        self._months = (
            *(_("Jan"), _("Feb"), _("Mar"), _("Apr"), _("May"), _("Jun")),
            *(_("Jul"), _("Aug"), _("Sep"), _("Oct"), _("Nov"), _("Dec")),
        )

    def nurse(self, nurse: str) -> str:
        return self._nurses.get(nurse, nurse)

    def shift(self, shift: str) -> str:
        return self._shifts.get(shift, shift)

    def skill(self, skill: str) -> str:
        return self.problem.skill_names.get(skill, skill)

    def day_part(self, day_part: str) -> str:
        return self.problem.period_names.get(day_part) or self.shift(day_part)

    def as_skill(self, work: str, skill: str | None) -> str:
        if skill is None:
            return work
        return _("%(work)s as %(skill)s") % {"work": work, "skill": self.skill(skill)}

    def duty(self, duty: Duty, *, skills: bool = False) -> str:
        parts = [
            self.as_skill(self.shift(shift), skill if skills else None) for shift, skill in duty
        ]
        return " + ".join(parts) if parts else _("a day off")

    def selector(self, of: Selector) -> str:
        if of not in self._selectors:
            self._selectors[of] = any_of([self._term(term) for term in of]) or _("nothing")
        return self._selectors[of]

    def _term(self, term: str) -> str:
        if term == WORK:
            return _("a shift")
        return self.duty(() if term == OFF else tuple(map(Assignment, term.split("+"))))

    def date(self, day: int) -> datetime.date | None:
        return self.problem.start and self.problem.start + datetime.timedelta(day)

    def day(self, day: int) -> str:
        """`Tue 12 Jan`, or the day's number in a problem without dates."""
        date = self.date(day)
        if date is None:
            return _("day %(day)s") % {"day": day}
        return _("%(weekday)s %(day)s %(month)s") % self._parts(date)

    def days(self, days: Iterable[int]) -> str:
        """`Mon 4 to Fri 8 Jan and Sun 10 Jan`."""
        key = tuple(days)
        if key not in self._days:
            self._days[key] = all_of([self._stretch(*ends) for ends in _stretches(key)])
        return self._days[key]

    def _stretch(self, first: int, last: int) -> str:
        if first == last:
            return self.day(first)
        begins, ends = self.date(first), self.date(last)
        if begins and ends and (begins.year, begins.month) == (ends.year, ends.month):
            opening = _("%(weekday)s %(day)s") % self._parts(begins)
        else:
            opening = self.day(first)
        return _("%(first)s to %(last)s") % {"first": opening, "last": self.day(last)}

    def _parts(self, date: datetime.date) -> dict[str, object]:
        weekday, month = self._weekdays[date.weekday()], self._months[date.month - 1]
        return {"weekday": weekday, "day": date.day, "month": month}
