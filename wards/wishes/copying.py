"""Carrying a nurse's ranks over from the period before."""

from typing import NamedTuple

from wards.calendar import weekends, weeks
from wards.models import Nurse, Period
from wards.wishes.questions import DateSpan, Questions, Wishes, rank_key
from wards.wishes.storage import stored_ranks


class CopiedRanks(NamedTuple):
    source: Period
    ranks: Wishes


def last_ranks(questions: Questions, nurse: Nurse) -> CopiedRanks | None:
    """The nurse's latest earlier ranks, matched to this period's weeks and weekends in order.

    Further weeks repeat the last one. Further weekends stay medium, since repeating a high one
    could break the cap. Requests are about their dates, and so are not copied.
    """
    earlier = questions.ward.periods.filter(
        start__lt=questions.period.start, preferences__nurse=nurse
    )
    source = earlier.last()
    if source is None:
        return None
    old = stored_ranks(source, nurse)[nurse.pk]
    pairs = [
        (weekend.key, rank_key(DateSpan(*span), None))
        for weekend, span in zip(questions.weekends, weekends(source), strict=False)
    ]
    old_weeks = [DateSpan(*span) for span in weeks(source)]
    for index, week in enumerate(questions.weeks):
        old_week = old_weeks[min(index, len(old_weeks) - 1)]
        pairs += [(rank_key(week, s.pk), rank_key(old_week, s.pk)) for s in questions.shifts]
    ranks = questions.offer(nurse).restrict({key: old[was] for key, was in pairs if was in old})
    return CopiedRanks(source, ranks) if ranks else None
