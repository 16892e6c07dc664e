"""Requests for single days, and the leave that is written among them."""

import datetime
from collections import defaultdict
from collections.abc import Collection, Mapping

from django.urls import reverse
from django.utils.translation import gettext as _

from scheduler.imports import events
from scheduler.imports.codes import Codes
from scheduler.imports.leave import add_leave, ask_status
from scheduler.imports.meanings import ANY_SHIFT, LEAVE, NOT, SKIP, UNPAID, Away, DayAway
from scheduler.imports.people import People
from scheduler.imports.report import Import, ReportLine
from scheduler.imports.sources import Source
from scheduler.imports.spans import period_of
from scheduler.imports.withdrawing import withdraw_imported_leave
from solvers.roster import DAY_OFF, parse_cell
from wards import wording
from wards.models import Answer, Nurse, Period, Request, Shift
from wards.wishes.checks import objections
from wards.wishes.opening import too_late
from wards.wishes.questions import DayWish, NurseQuestions, Questions, answer_of, day_key
from wards.wishes.storage import stored_wishes

Asked = Mapping[datetime.date, set[DayWish]]

_NO_WORK = frozenset([DAY_OFF, LEAVE, UNPAID])


def import_requests(run: Import, source: Source) -> None:
    reading, period = source.reading, period_of(run)
    nurses = People(run, reading.people).on_the_roster({each.person for each in reading.entries})
    entries = [entry for entry in reading.entries if entry.person in nurses]
    codes = Codes(run, source)
    meanings = codes.settle((code, entry.place) for entry in entries for code in entry.codes)
    asked: defaultdict[Nurse, dict[datetime.date, set[DayWish]]] = defaultdict(dict)
    away: Away = defaultdict(dict)
    avoided = codes.settle_avoided(entries, meanings)
    for entry in entries:
        if entry.text in avoided:
            meant, avoid = _unnegated({avoided[entry.text]}, avoid=False)
        else:
            meant, avoid = _unnegated({meanings[code] for code in entry.codes}, avoid=entry.avoid)
        nurse = nurses[entry.person]
        if meant in ({LEAVE}, {UNPAID}) and not avoid:
            away[nurse][entry.day] = DayAway(meant.pop(), entry.note)
        elif meant:
            asks = asks_for(meant, codes.shifts, avoid=avoid)
            asked[nurse].setdefault(entry.day, set()).update(asks)
    withdraw_imported_leave(
        run, away, lambda nurse, day: day in asked.get(nurse, ()) or day in away.get(nurse, ())
    )
    if away:
        add_leave(run, away, ask_status(run))
    _save(run, period, asked)
    run.report.leads_to = reverse("wishes", args=[period.pk])


def _unnegated(meant: set[str], *, avoid: bool) -> tuple[set[str], bool]:
    """Beside "not N" other choices add nothing: it allows them already."""
    if shifts := {meaning.removeprefix(NOT) for meaning in meant if meaning.startswith(NOT)}:
        return shifts, not avoid
    return meant - {SKIP}, avoid


def asks_for(meant: Collection[str], shifts: Mapping[str, Shift], *, avoid: bool) -> set[DayWish]:
    """The requests that together say "one of these", or with `avoid` "none of these".

    There is no request for "D or off", but "none of the other shifts" says the same.
    """
    off, any_shift = not _NO_WORK.isdisjoint(meant), ANY_SHIFT in meant
    named = {shifts[key] for cell in meant for key, _level in parse_cell(cell) if key in shifts}
    if avoid:
        whole_day = {DayWish(True)} if off else {DayWish(False)} if any_shift else set()
        return whole_day | {DayWish(False, shift) for shift in named}
    if any_shift:
        return set() if off else {DayWish(True)}
    if not named:
        return {DayWish(False)}
    if len(meant) == 1:
        return {DayWish(True, shift) for shift in named}
    others = {DayWish(False, s) for s in shifts.values() if s not in named and not s.archived}
    return others if off else others | {DayWish(True)}


def _save(run: Import, period: Period, asked: Mapping[Nurse, Asked]) -> None:
    """A day in the file replaces that day's requests. All other wishes stay."""
    questions, stored = Questions(period), stored_wishes(period)
    words = {ask.token: str(ask) for ask in questions.asks}
    changed: dict[tuple[Nurse, datetime.date], list[DayWish]] = {}
    for nurse, days in asked.items():
        offer, told = questions.offer(nurse), []
        for date, asks in sorted(days.items()):
            possible = _possible(run, questions, offer, nurse, date, asks)
            before = stored[nurse.pk].get(day_key(date), "")
            if possible and answer_of(ask.token for ask in possible) != before:
                changed[nurse, date] = possible
                was = [words[token] for token in before.split() if token in words]
                told.append(_in_words(date, possible, was))
        if told:
            run.report.lines.append(ReportLine(nurse.name, "; ".join(told)))
    if changed and Period.objects.filter(pk=period.pk, published=True).exists():
        run.report.faults.append(too_late(period))
    elif changed:
        _write(run, period, changed)
        run.report.changes.append(events.RequestsAdded(len(changed)))


def _possible(
    run: Import,
    questions: Questions,
    offer: NurseQuestions,
    nurse: Nurse,
    date: datetime.date,
    asks: set[DayWish],
) -> list[DayWish]:
    key, place = day_key(date), {"nurse": nurse, "day": wording.day(date)}
    possible = [ask for ask in offer.days.get(key, {}).values() if ask in asks]
    if any(ask.wants_work and ask not in possible for ask in asks):
        run.report.warnings.append(_("%(nurse)s cannot work as asked on %(day)s.") % place)
        return []
    if not possible:
        run.report.skipped.append(_("%(nurse)s, %(day)s: that is so in any case.") % place)
    elif len(possible) > 1 and (
        found := objections(questions, offer, {key: answer_of(a.token for a in possible)}, [key])
    ):
        run.report.warnings.append(f"{nurse}, {found[0]}")
        return []
    return possible


def _in_words(date: datetime.date, asks: list[DayWish], was: list[str]) -> str:
    text = f"{wording.day(date)}: {', '.join(map(str, asks))}"
    return _("%(new)s (was %(old)s)") % {"new": text, "old": ", ".join(was)} if was else text


def _write(
    run: Import, period: Period, changed: Mapping[tuple[Nurse, datetime.date], list[DayWish]]
) -> None:
    by_date = defaultdict(list)
    for nurse, date in changed:
        by_date[date].append(nurse.pk)
    for date, nurses in by_date.items():
        period.requests.filter(date=date, nurse__in=nurses).delete()
    Request.objects.bulk_create(
        Request(period=period, nurse=nurse, date=date, shift=ask.shift, wants_work=ask.wants_work)
        for (nurse, date), asks in changed.items()
        for ask in asks
    )
    Answer.objects.bulk_create(
        [Answer(period=period, nurse=n, saved_by=run.user) for n in {n for n, _date in changed}],
        update_conflicts=True,
        unique_fields=["period", "nurse"],
        update_fields=["saved_at", "saved_by"],
    )
