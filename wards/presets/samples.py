"""A sample ward for each preset. What no paper publishes is drawn from a seeded generator."""

from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from random import Random
from typing import TYPE_CHECKING, NamedTuple

from django.db import transaction
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from wards import calendar
from wards.models import Answer, Carryover, Leave, Nurse, Period, Preference, Rank, Request
from wards.presets.building import PRESETS, create_ward

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

# Shahnazari-Shahrezaei (2025), table 5: each nurse's preferred days of rest, counted from 1.
_INFANT_REST_DAYS = (
    (4, 7, 28),
    (1, 3, 20, 21, 32),
    (2, 10, 11, 25, 26, 34),
    (8, 9, 27),
    (5, 6, 12, 13, 18, 19),
    (14, 15, 23, 30),
    (16, 17, 24, 35),
    (2, 9, 22),
    (1, 2, 28, 30),
    (3, 16, 17, 33),
    (6, 23, 24),
    (9, 10, 20, 21),
    (13, 14, 25, 31),
    (15, 22, 23),
    (1, 2, 20, 27, 28, 35),
    (7, 8, 26, 35),
    (9, 10, 25),
    (6, 11, 12, 30),
    (13, 14, 15, 16),
    (21, 22, 23, 32),
)
_HOURLY_WAGES = {"Head": (20, 24), "Nur": (15, 19), "Aide": (10, 13)}


class _Filler:
    """Gives a sample's staff their wishes, leave and history."""

    def __init__(self, period: Period, nurses: Sequence[Nurse], seed: str) -> None:
        self.period, self.nurses, self.random = period, nurses, Random(seed)

    def ordinary(self) -> None:
        for nurse in self.nurses[-3:]:
            nurse.contract_percent = Decimal(self.random.choice((60, 80)))
        for nurse in self.nurses:
            nurse.seniority = Decimal(self.random.randrange(16))
        self._leave(nurses=3, longest=7)
        self._rank_weekends(high=1, low=1)
        self._rank_shifts(share=0.25)
        self._random_requests(0, 2)

    def milad(self) -> None:
        self._leave(nurses=4, longest=2)
        self._rank_weekends(high=2, low=1)
        self._rank_shifts(share=1)
        endings = ("--", "-N", "-M", "-ML", "-EE", "-MMM", "--", "-L", "-MEMM", "M-")
        self._history([endings[number % len(endings)] for number in range(len(self.nurses))])

    def infant(self) -> None:
        self._requests([[day - 1 for day in days] for days in _INFANT_REST_DAYS])

    def maternity(self) -> None:
        self._random_requests(3, 5)

    def baqiyatallah(self) -> None:
        for nurse in self.nurses:
            nurse.works_below_level = False
            if nurse.level:
                nurse.wage = Decimal(self.random.randint(*_HOURLY_WAGES[nurse.level.key]))
        self._rank_weekends(high=1, low=0, share=0.4)
        self._rank_shifts(share=1)
        self._history(["-M" if number % 5 == 2 else "--" for number in range(len(self.nurses))])

    def _leave(self, nurses: int, longest: int) -> None:
        dates = self.period.dates
        for nurse in self.random.sample(self.nurses, nurses):
            length = self.random.randint((longest + 1) // 2, longest)
            first = self.random.randrange(2, len(dates) - length)
            nurse.leave.create(
                first_day=dates[first],
                last_day=dates[first + length - 1],
                status=Leave.Status.APPROVED,
            )

    def _rank_weekends(self, high: int, low: int, share: float = 1) -> None:
        weekends, ranks = calendar.weekends(self.period), [Rank.HIGH] * high + [Rank.LOW] * low
        Preference.objects.bulk_create(
            Preference(period=self.period, nurse=nurse, first_day=first, last_day=last, rank=rank)
            for nurse in self._some(share)
            for rank, (first, last) in zip(
                ranks, self.random.sample(weekends, len(ranks)), strict=True
            )
        )

    def _rank_shifts(self, share: float) -> None:
        shifts = list(self.period.ward.shifts.all())
        Preference.objects.bulk_create(
            Preference(
                period=self.period,
                nurse=nurse,
                shift=shift,
                first_day=first,
                last_day=last,
                rank=rank,
            )
            for first, last in calendar.weeks(self.period)
            for nurse in self._some(share)
            for rank, shift in zip(
                (Rank.HIGH, Rank.LOW), self.random.sample(shifts, 2), strict=True
            )
        )

    def _some(self, share: float) -> list[Nurse]:
        return [nurse for nurse in self.nurses if self.random.random() < share]

    def _random_requests(self, fewest: int, most: int) -> None:
        days, draw = range(self.period.days), self.random
        self._requests([draw.sample(days, draw.randint(fewest, most)) for _nurse in self.nurses])

    def _requests(self, days_off: Sequence[Sequence[int]]) -> None:
        dates = self.period.dates
        Request.objects.bulk_create(
            Request(period=self.period, nurse=nurse, date=dates[day])
            for nurse, days in zip(self.nurses, days_off, strict=True)
            for day in days
        )

    def _history(self, endings: Sequence[str]) -> None:
        Carryover.objects.bulk_create(
            Carryover(period=self.period, nurse=nurse, last_days=list(ending))
            for nurse, ending in zip(self.nurses, endings, strict=True)
        )


class _Sample(NamedTuple):
    staff: Mapping[str | None, int]
    """How many nurses of each level."""
    fill: Callable[[_Filler], None]
    note: "StrOrPromise"


_ALL_MADE_UP = _("The staff, demand, wishes and leave of this ward are all made up.")
_SAMPLES = {
    "sina-infant": _Sample(
        {"APRN": 8, "RN": 6, "NP": 6},
        _Filler.infant,
        _(
            "The staff, demand, limits and rest requests are instance 1 of Shahnazari-Shahrezaei "
            "(2025), tables 2 to 5. The dates, clock times and contract hours are made up."
        ),
    ),
    "three-eights": _Sample({None: 18}, _Filler.ordinary, _ALL_MADE_UP),
    "two-twelves": _Sample({None: 15}, _Filler.ordinary, _ALL_MADE_UP),
    "milad": _Sample(
        {None: 12},
        _Filler.milad,
        _(
            "The rules, the 12 nurses and the demand are example 1 of Jafari and Salmasi (2015). "
            "The dates, wishes, leave and last days are made up."
        ),
    ),
    "sina-maternity": _Sample(
        {"Nur": 8, "Aux": 6, "CoAux": 6},
        _Filler.maternity,
        _(
            "The rules are those of Shahnazari-Shahrezaei and others (2012). The staff, demand and "
            "limits are borrowed from the infant ward. The dates, clock times, weekly hours and "
            "requests are made up."
        ),
    ),
    "baqiyatallah": _Sample(
        {"Head": 5, "Nur": 10, "Aide": 7},
        _Filler.baqiyatallah,
        _(
            "The rules, the 22 nurses and the demand are those of Hamid and others (2018). The "
            "dates, wages, wishes, last days, limits on days off and the weight 0.7 are made up."
        ),
    ),
}
SAMPLE_KEYS = tuple(_SAMPLES)


@transaction.atomic
def create_sample(preset_key: str) -> Period:
    """A sample ward with staff, one period to come, and wishes for it."""
    sample = _SAMPLES[preset_key]
    ward = create_ward(preset_key, str(PRESETS[preset_key].name))
    ward.sample_note = str(sample.note)
    ward.save(update_fields=["sample_note"])
    levels = {level.key: level for level in ward.skills.all()}
    posts = [levels.get(code or "") for code, count in sample.staff.items() for _n in range(count)]
    nurses = Nurse.objects.bulk_create(
        Nurse(ward=ward, name=gettext("Nurse %(number)02d") % {"number": number}, level=level)
        for number, level in enumerate(posts, 1)
    )
    start, days = calendar.next_span(ward)
    period = ward.periods.create(start=start, days=days)
    sample.fill(_Filler(period, nurses, seed=preset_key))
    Nurse.objects.bulk_update(
        nurses, ["contract_percent", "seniority", "wage", "works_below_level"]
    )
    Answer.objects.bulk_create(Answer(period=period, nurse=nurse) for nurse in nurses)
    return period
