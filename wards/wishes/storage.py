"""Reading and saving wishes."""

import datetime
from collections import defaultdict

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from wards.audit import trail
from wards.events.storage import event_of
from wards.models import Answer, Nurse, Period, Preference, Rank, Request, User
from wards.wishes.checks import objections
from wards.wishes.events import WishesSaved
from wards.wishes.opening import too_late
from wards.wishes.questions import (
    DateSpan,
    NurseQuestions,
    Questions,
    Wishes,
    answer_of,
    ask_token,
    day_key,
    rank_key,
)

_ONE_SITTING = datetime.timedelta(minutes=10)


def stored_ranks(period: Period, nurse: Nurse | None = None) -> defaultdict[int, Wishes]:
    whose = {} if nurse is None else {"nurse": nurse}
    wishes: defaultdict[int, Wishes] = defaultdict(dict)
    ranks = period.preferences.filter(**whose).exclude(rank=Rank.MEDIUM)
    for pk, first, last, shift_id, rank in ranks.values_list(
        "nurse", "first_day", "last_day", "shift", "rank"
    ):
        wishes[pk][rank_key(DateSpan(first, last), shift_id)] = rank
    return wishes


def stored_wishes(period: Period, nurse: Nurse | None = None) -> defaultdict[int, Wishes]:
    """The wishes of one nurse or of all, by their id, whether or not they are still asked."""
    wishes = stored_ranks(period, nurse)
    requests = period.requests.all() if nurse is None else period.requests.filter(nurse=nurse)
    for pk, date, work, shift_id in requests.values_list("nurse", "date", "wants_work", "shift"):
        earlier = wishes[pk].get(day_key(date), "").split()
        wishes[pk][day_key(date)] = answer_of([*earlier, ask_token(work, shift_id)])
    return wishes


def wishes_of(questions: Questions, nurse: Nurse) -> Wishes:
    return questions.offer(nurse).restrict(stored_wishes(questions.period, nurse)[nurse.pk])


@transaction.atomic
def save_wishes(
    questions: Questions, nurse: Nurse, user: User, *, shown: Wishes, entered: Wishes
) -> Wishes:
    """Save a whole form, and give what is stored.

    Answers left as `shown` keep what someone else has put meanwhile.
    """
    current = _locked_wishes(questions, nurse)
    offer = questions.offer(nurse)
    shown, entered = offer.restrict(shown), offer.restrict(entered)
    changed = {key for key in shown.keys() | entered.keys() if shown.get(key) != entered.get(key)}
    wishes = {key: answer for key, answer in current.items() if key not in changed}
    wishes |= {key: answer for key, answer in entered.items() if key in changed}
    if found := objections(questions, offer, wishes, wishes.keys()):
        elsewhere = _("These wishes were also changed elsewhere. Reload the page to see how.")
        raise ValidationError([*found, elsewhere] if wishes != entered else found)
    _write(questions, nurse, user, wishes, changed)
    return wishes


@transaction.atomic
def save_answer(
    questions: Questions, nurse: Nurse, user: User, key: str, *, shown: str, entered: str
) -> None:
    """Save one cell of the grid, unless someone has changed it since it was `shown`."""
    wishes = _locked_wishes(questions, nurse)
    offer = questions.offer(nurse)
    entered = answer_of(entered.split())
    if key in offer.rankings:
        known = entered in ("", Rank.HIGH, Rank.LOW)
    else:
        known = key in offer.days and set(entered.split()) <= offer.days[key].keys()
    if not known:
        raise ValidationError(_("They cannot work that shift or are not there on that day."))
    current = wishes.pop(key, "")
    if current == entered:
        return
    if current != answer_of(shown.split()):
        raise ValidationError(
            _("Someone else has just changed this wish. The row now shows what they entered.")
        )
    if entered:
        wishes[key] = entered
    if found := objections(questions, offer, wishes, [key]):
        raise ValidationError(found)
    _write(questions, nurse, user, wishes, {key})


def _locked_wishes(questions: Questions, nurse: Nurse) -> Wishes:
    questions.ward.lock()
    return wishes_of(questions, nurse)


def _write(questions: Questions, nurse: Nurse, user: User, wishes: Wishes, keys: set[str]) -> None:
    period, offer = questions.period, questions.offer(nurse)
    # After publishing, a new wish could only count as unmet. A wish may still be removed.
    if keys & wishes.keys() and Period.objects.filter(pk=period.pk, published=True).exists():
        raise ValidationError(too_late(period))
    _write_ranks(period, nurse, offer, wishes)
    days = {key: date for key, date in questions.days.items() if key in keys}
    period.requests.filter(nurse=nurse, date__in=days.values()).delete()
    Request.objects.bulk_create(
        Request(period=period, nurse=nurse, date=date, shift=ask.shift, wants_work=ask.wants_work)
        for key, date in days.items()
        for token, ask in offer.days[key].items()
        if token in wishes.get(key, "").split()
    )
    Answer.objects.bulk_create(
        [Answer(period=period, nurse=nurse, saved_by=user)],
        update_conflicts=True,
        unique_fields=["period", "nurse"],
        update_fields=["saved_at", "saved_by"],
    )
    _record_once_a_sitting(period, nurse, user)


def _write_ranks(period: Period, nurse: Nurse, offer: NurseQuestions, wishes: Wishes) -> None:
    """Replace them all, so that a rank no longer asked cannot come back and break a cap."""
    period.preferences.filter(nurse=nurse).delete()
    Preference.objects.bulk_create(
        Preference(
            period=period,
            nurse=nurse,
            shift=ranking.shift,
            first_day=ranking.span.first,
            last_day=ranking.span.last,
            rank=wishes[key],
        )
        for key, ranking in offer.rankings.items()
        if key in wishes
    )


def _record_once_a_sitting(period: Period, nurse: Nurse, user: User) -> None:
    """An entry for every cell of the grid would bury the rest of the audit trail."""
    event = WishesSaved(nurse.pk)
    last = period.ward.audit.first()
    repeated = last and (event_of(last), last.user_id, last.period_id) == (
        event,
        user.pk,
        period.pk,
    )
    if not (last and repeated and timezone.now() - last.at < _ONE_SITTING):
        trail.record(period, user, event)
