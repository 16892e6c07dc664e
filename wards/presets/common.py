"""Presets for an ordinary ward. Only what law or safety needs is a must.

The margin on contract hours is half a shift: most other preferences are easier to keep with less
work, so a roster settles at the low end of any wider margin.
"""

from django.utils.translation import gettext_lazy as _

from wards.policies import blocks, fairness, hours, rest, team, weekends, wishes
from wards.policies.goals import HIGH, LOW, MEDIUM
from wards.presets.spec import SATURDAY, SUNDAY, DemandSpec, Preset, ShiftSpec, must, prefer

_SHARED = (
    must(rest.MinimumRest, hours=11),
    prefer(rest.RestAfterNights, HIGH, days=2),
    prefer(rest.NoNightBeforeLeave, HIGH),
    prefer(blocks.NoLoneDays, MEDIUM),
    prefer(weekends.WholeWeekends, MEDIUM),
    prefer(weekends.WeekendsInARow, LOW, weekends=2),
    prefer(team.OwnLevel, LOW),
    prefer(team.EvenSpareStaff, MEDIUM),
    prefer(fairness.FairNights, MEDIUM, margin=1),
    prefer(fairness.FairWeekends, MEDIUM, margin=0),
    prefer(fairness.FairHolidays, MEDIUM, margin=0),
    prefer(wishes.Requests, HIGH),
    prefer(wishes.WeekendWishes, HIGH),
    prefer(wishes.ShiftWishes, LOW),
)
_SETTINGS = {"weekend_days": [SATURDAY, SUNDAY], "most_high_weekends": 2, "most_high_shifts": 1}

THREE_EIGHTS = Preset(
    name=_("Three 8-hour shifts"),
    summary=_(
        "Early, late and night, by calendar month. 11 hours of rest, contract hours, "
        "whole weekends and fair shares."
    ),
    settings={**_SETTINGS, "full_time_hours": 40},
    shifts=(
        ShiftSpec("E", _("Early"), 6, 8, tone=0),
        ShiftSpec("L", _("Late"), 14, 8, tone=1),
        ShiftSpec("N", _("Night"), 22, 8, tone=2, night=True),
    ),
    demand=(DemandSpec("E", 4), DemandSpec("L", 3), DemandSpec("N", 2)),
    policies=(
        *_SHARED,
        prefer(hours.ContractHours, HIGH, margin=4),
        # This also holds any 7 days to 48 hours.
        must(blocks.DaysInARow, length=[None, 6]),
        must(blocks.NightsInARow, length=[None, 4]),
        prefer(blocks.DaysInARow, LOW, length=[None, 5]),
        prefer(blocks.NightsInARow, MEDIUM, length=[2, None]),
        prefer(blocks.DaysOffTogether, LOW, days=2),
    ),
)

TWO_TWELVES = Preset(
    name=_("Two 12-hour shifts"),
    summary=_(
        "Day and night, by calendar month. At most four shifts in a row, contract hours, "
        "whole weekends and fair shares."
    ),
    settings={**_SETTINGS, "full_time_hours": 36},
    shifts=(
        ShiftSpec("D", _("Day"), 7, 12, tone=0),
        ShiftSpec("N", _("Night"), 19, 12, tone=2, night=True),
    ),
    demand=(DemandSpec("D", 3), DemandSpec("N", 2)),
    policies=(
        *_SHARED,
        prefer(hours.ContractHours, HIGH, margin=6),
        must(blocks.DaysInARow, length=[None, 4]),
        must(hours.HoursInSevenDays, hours=60),
        must(hours.HoursInPeriod, hours=[None, 192], weeks=4),
        prefer(blocks.DaysInARow, MEDIUM, length=[None, 3]),
        prefer(blocks.NightsInARow, MEDIUM, length=[2, None]),
        prefer(blocks.DaysOffTogether, MEDIUM, days=2),
    ),
)
