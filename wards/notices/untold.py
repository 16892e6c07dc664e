"""The notices that reached nobody, until the head nurse has passed them on."""

import datetime
from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

from django.db import transaction
from django.db.models import Count, Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from wards.audit.trail import record
from wards.models import Notice, Nurse, User, Ward
from wards.notices.events import NoticesPassedOn
from wards.notices.reading import WordedNotice, worded
from wards.notices.sending import obstacle, too_near_words

DAYS_LISTED = 31
_MAIL_IS_LATE = datetime.timedelta(minutes=30)


class Untold(NamedTuple):
    nurse: Nurse
    latest: Notice
    notices: list[WordedNotice]
    """The latest first."""

    @property
    def cause(self) -> str:
        latest = self.latest
        if latest.mail_problem:
            return latest.get_mail_problem_display()
        if latest.mail_due:
            return _("The email has not gone out yet")
        at_the_time = too_near_words() if latest.ring else _("no account or email at the time")
        return obstacle(self.nurse) or at_the_time


def _notices(wards: Iterable[Ward]) -> QuerySet[Notice]:
    """One who has an account by now finds there what was written before."""
    now, signs_in = timezone.now(), Q(nurse__user__is_active=True, nurse__archived=False)
    late = Q(mail_due__isnull=False, at__lt=now - _MAIL_IS_LATE)
    return Notice.objects.filter(
        (Q(unreachable=True) & ~signs_in) | Q(ring=True) | ~Q(mail_problem="") | late,
        nurse__ward__in=wards,
        nurse__erased=False,
        read=False,
        at__gt=now - datetime.timedelta(DAYS_LISTED),
    )


def untold_counts(wards: Iterable[Ward]) -> dict[int, int]:
    """By ward, how many nurses have such notices."""
    by_ward = _notices(wards).values_list("nurse__ward").order_by()
    return dict(by_ward.annotate(Count("nurse", distinct=True)))


def untold_in(ward: Ward) -> list[Untold]:
    """The nurse with the latest news first."""
    notices = _notices([ward]).select_related("nurse__user").order_by("nurse", "-pk")
    words = {each.pk: each for each in worded(notices)}
    by_nurse = (list(own) for _nurse, own in groupby(notices, lambda notice: notice.nurse))
    found = [Untold(own[0].nurse, own[0], [words[each.pk] for each in own]) for own in by_nurse]
    return sorted(found, key=lambda each: -each.latest.pk)


@transaction.atomic
def mark_told(ward: Ward, user: User, up_to: int, nurse: int | None = None) -> list[Nurse]:
    """Of one nurse, or all. Notices after `up_to` came once the page was open, and stay."""
    ward.lock()
    notices = _notices([ward]).filter(pk__lte=up_to)
    if nurse:
        notices = notices.filter(nurse=nurse)
    nurses = list(ward.nurses.filter(pk__in=notices.values("nurse")))
    if notices.update(read=True):
        record(ward, user, NoticesPassedOn(tuple(nurse.pk for nurse in nurses)))
    return nurses
