"""The nurses' answers, and what they come to."""

import datetime
from collections.abc import Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from wards.audit import record
from wards.models import Nurse, Priorities, User, Ward
from wards.notices import can_sign_in, notify
from wards.priorities.ahp import Judgement, Ratios, judge, mean_shares

FEWEST_AVERAGED = 3
"""An average of one is that nurse's answers, and of two it tells each the other's."""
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


class Survey(NamedTuple):
    staff: int
    judgements: dict[int, Judgement]
    """By the id of each nurse who has answered every question."""

    @classmethod
    def of(cls, ward: Ward, concerns: Sequence[str]) -> "Survey":
        staff = ward.nurses.filter(archived=False)
        rows = Priorities.objects.filter(nurse__in=staff).values_list("nurse", "answers")
        ratios = {nurse: ratios_of(answers, concerns) for nurse, answers in rows}
        return cls(staff.count(), {pk: judge(concerns, of) for pk, of in ratios.items() if of})

    @property
    def counted(self) -> list[int]:
        return [nurse for nurse, judgement in self.judgements.items() if judgement.consistent]

    @property
    def left_out(self) -> int:
        return len(self.judgements) - len(self.counted)

    @property
    def missing(self) -> int:
        """How many more must count before there is an average."""
        return max(0, FEWEST_AVERAGED - len(self.counted))

    @property
    def shares(self) -> dict[str, float]:
        return {} if self.missing else mean_shares(list(self.judgements.values()))


class Asked(NamedTuple):
    nurses: list[Nurse]
    unable: list[Nurse]
    """Those who cannot sign in to answer, and so were not asked."""


@transaction.atomic
def ask_nurses(ward: Ward, survey: Survey, user: User) -> Asked:
    """Ask those whose answers do not count yet, at most once a day."""
    ward.lock()
    subject = _("What matters most to you in a roster?")
    text = _("Open “My wishes”, then “My priorities”. It takes two minutes.")
    since = timezone.now() - _ASK_AGAIN_AFTER
    told = ward.nurses.filter(notices__topic=_TOPIC, notices__at__gt=since)
    staff = ward.nurses.filter(archived=False).select_related("user")
    waiting = staff.exclude(pk__in=survey.counted)
    nurses = [nurse for nurse in waiting.exclude(pk__in=told) if can_sign_in(nurse)]
    for nurse in nurses:
        notify(nurse, subject, text, topic=_TOPIC)
    if nurses:
        record(ward, user, _("Asked the nurses for their priorities"))
    return Asked(nurses, [nurse for nurse in waiting if not can_sign_in(nurse)])
