"""The nurses' answers, and what they come to."""

import datetime
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

from django.db import transaction
from django.utils import timezone

from wards.audit.trail import record
from wards.models import Nurse, Priorities, User, Ward
from wards.notices.sending import can_sign_in, notify
from wards.priorities.ahp import Judgement, Ratios, judge, mean_shares
from wards.priorities.concerns import ConcernWeights
from wards.priorities.events import NursesAsked, PrioritiesSet
from wards.priorities.notices import PrioritiesNotice

FEWEST_AVERAGED = 3
"""An average of one or two nurses would reveal their answers.

The same goes for the difference between two averages, so it moves only for as many at once.
"""
_ASK_AGAIN_AFTER = datetime.timedelta(days=1)
_TOPIC = "priorities"


def question(pair: tuple[str, str]) -> str:
    return "-".join(pair)


def ratio_of(times: int) -> float:
    """An answer is negative where it favours the second concern."""
    return times if times > 0 else -1 / times


def ratios_of(answers: Mapping[str, int], concerns: Sequence[str]) -> Ratios | None:
    """None where a question is open, as after the ward has taken up another concern."""
    ratios = {}
    for pair in combinations(concerns, 2):
        if not (times := answers.get(question(pair))):
            return None
        ratios[pair] = ratio_of(times)
    return ratios


def answers_of(nurse: Nurse) -> dict[str, int]:
    row = Priorities.objects.filter(nurse=nurse).first()
    return row.answers if row else {}


def save_answers(nurse: Nurse, answers: Mapping[str, int]) -> None:
    Priorities.objects.update_or_create(nurse=nurse, defaults={"answers": answers})


class SurveyResult(NamedTuple):
    staff: int
    answered: int
    """How many nurses have answered every question."""
    counted: list[int]
    """The ids of those whose answers fit together."""
    newer: int
    """How many of these answers are not in the average yet."""
    shares: dict[str, float]
    """The average; empty while there is none."""

    @property
    def left_out(self) -> int:
        return self.answered - len(self.counted)

    @property
    def missing(self) -> int:
        """How many more must answer before there is an average."""
        if len(self.counted) < FEWEST_AVERAGED:
            return FEWEST_AVERAGED - len(self.counted)
        return 0 if self.shares else FEWEST_AVERAGED - self.newer


def survey_of(ward: Ward, concerns: Sequence[str]) -> SurveyResult:
    """Takes the newer answers into the average, if there are enough of them."""
    staff = ward.nurses.filter(archived=False)
    answers = dict(Priorities.objects.filter(nurse__in=staff).values_list("nurse", "answers"))
    judged = {nurse: _judged(own, concerns) for nurse, own in answers.items()}
    counted = [nurse for nurse, judgement in judged.items() if judgement and judgement.consistent]
    present = sorted((answers[nurse] for nurse in counted), key=_items)
    newer = (Counter(map(_items, present)) - Counter(map(_items, ward.averaged_priorities))).total()
    if newer >= FEWEST_AVERAGED:
        ward.averaged_priorities, newer = present, 0
        ward.save(update_fields=["averaged_priorities"])
    answered = sum(judgement is not None for judgement in judged.values())
    shares = _average(ward, concerns) if len(counted) >= FEWEST_AVERAGED else {}
    return SurveyResult(staff.count(), answered, counted, newer, shares)


def _items(answers: Mapping[str, int]) -> tuple[tuple[str, int], ...]:
    return tuple(sorted(answers.items()))


def _judged(answers: Mapping[str, int], concerns: Sequence[str]) -> Judgement | None:
    ratios = ratios_of(answers, concerns)
    return judge(concerns, ratios) if ratios else None


def _average(ward: Ward, concerns: Sequence[str]) -> dict[str, float]:
    judged = (_judged(answers, concerns) for answers in ward.averaged_priorities)
    counted = [judgement for judgement in judged if judgement and judgement.consistent]
    return mean_shares(counted) if len(counted) >= FEWEST_AVERAGED else {}


class AskedNurses(NamedTuple):
    nurses: list[Nurse]
    unable: list[Nurse]
    """Those who cannot sign in to answer, and so were not asked."""


@transaction.atomic
def ask_nurses(ward: Ward, survey: SurveyResult, user: User) -> AskedNurses:
    """Ask those whose answers do not count yet, at most once a day."""
    ward.lock()
    since = timezone.now() - _ASK_AGAIN_AFTER
    told = ward.nurses.filter(notices__topic=_TOPIC, notices__at__gt=since)
    staff = ward.nurses.filter(archived=False).select_related("user")
    waiting = staff.exclude(pk__in=survey.counted)
    nurses = [nurse for nurse in waiting.exclude(pk__in=told) if can_sign_in(nurse)]
    for nurse in nurses:
        notify(nurse, PrioritiesNotice(), topic=_TOPIC)
    if nurses:
        record(ward, user, NursesAsked())
    return AskedNurses(nurses, [nurse for nurse in waiting if not can_sign_in(nurse)])


@transaction.atomic
def set_shares(ward: Ward, shares: Mapping[str, float], user: User) -> bool:
    """False, with nothing changed, if other concerns count by now."""
    ward.lock()
    scales = ConcernWeights(ward)
    if shares.keys() != scales.weights.keys():
        return False
    scales.rebalance(shares)
    record(ward, user, PrioritiesSet(tuple(ConcernWeights(ward).shares.items())))
    return True
