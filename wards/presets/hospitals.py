"""The wards of the four papers. `docs/presets.md` maps each constraint to its policy.

Where a paper lacks a kind of wish, its preset honours that kind all the same. Until a nurse
makes such a wish, the problem is the paper's.
"""

from itertools import combinations

from django.utils.translation import gettext_lazy as _

from wards.policies import blocks, fairness, hours, rest, team, weekends, wishes
from wards.policies.goals import HIGH, LOW
from wards.presets.spec import (
    FRIDAY,
    SATURDAY,
    SUNDAY,
    THURSDAY,
    DemandSpec,
    Preset,
    ShiftSpec,
    must,
    prefer,
)

MILAD = Preset(
    name=_("Milad Hospital"),
    summary=_(
        "Four weeks of morning, evening, night and long shifts, with points for the shifts and "
        "Sundays off that nurses prefer (Jafari and Salmasi, 2015)."
    ),
    settings={
        "cycle": "weeks",
        "cycle_weeks": 4,
        "weekend_days": [SUNDAY],
        "full_time_hours": 43,
        "paid_leave_lowers_limits": False,
    },
    shifts=(
        ShiftSpec("M", _("Morning"), 7, 6.5, tone=0),
        ShiftSpec("E", _("Evening"), 13, 6.5, tone=1),
        ShiftSpec("N", _("Night"), 19, 12.5, tone=2, night=True),
        ShiftSpec("L", _("Long"), 7, 12.5, tone=3, covers=("M", "E")),
    ),
    demand=(DemandSpec("M", 5), DemandSpec("E", 2), DemandSpec("N", 1)),
    policies=(
        must(weekends.WeekendsOff, weekends=2, weeks=4),
        must(rest.DayOffAfterNight),
        must(blocks.ShiftsInARow, shifts=["L"], length=[None, 2]),
        must(blocks.DaysInARow, length=[None, 4]),
        must(hours.HoursInPeriod, hours=[162, 182], weeks=4),
        prefer(wishes.WeekendPoints, 1),
        prefer(wishes.ShiftPoints, 1, when="always"),
        prefer(wishes.Requests, HIGH),
    ),
    weights={"weekend_points": 0.333, "shift_points": 0.667},
)

_SINA_SETTINGS = {
    "cycle": "weeks",
    "cycle_weeks": 5,
    "first_weekday": SATURDAY,
    "weekend_days": [FRIDAY],
    "full_time_hours": 42,
}
_SINA_SHIFTS = (
    ShiftSpec("M", _("Morning"), 7, 6, tone=0),
    ShiftSpec("A", _("Afternoon"), 13, 6, tone=1),
    ShiftSpec("N", _("Night"), 19, 12, tone=2, night=True),
)
_SINA_DOUBLES = (("M", "A"), ("M", "N"))
_SINA_POLICIES = (
    must(hours.HoursInDay, hours=18),
    must(hours.HoursInPeriod, hours=[128, 252], weeks=5),
    must(weekends.WeekendHours, hours=[None, 90], weeks=5),
    must(hours.NightsInPeriod, nights=[None, 20], weeks=5),
    must(blocks.NightsInARow, length=[None, 3]),
    must(rest.RestAfterNightRun, nights=3, days=2),
    must(rest.HoursWithoutBreak, hours=12),
    prefer(blocks.NoLoneDays, 1),
    prefer(wishes.Requests, 1),
    prefer(team.OwnLevel, 10),
    prefer(wishes.WeekendWishes, LOW),
    prefer(wishes.ShiftWishes, LOW),
)


def _sina_demand(*levels: str) -> tuple[DemandSpec, ...]:
    """Two of each level on each shift, but none of the lowest at night."""
    return tuple(
        DemandSpec(shift, 0 if (shift, level) == ("N", levels[-1]) else 2, level, exactly=True)
        for shift in "MAN"
        for level in levels
    )


SINA_INFANT = Preset(
    name=_("Sina Hospital, infant ward"),
    summary=_(
        "Five weeks, three levels and double shifts, with few lone days, few refused requests "
        "and little work below level (Shahnazari-Shahrezaei, 2025)."
    ),
    settings=_SINA_SETTINGS,
    shifts=_SINA_SHIFTS,
    doubles=_SINA_DOUBLES,
    levels={
        "APRN": _("Advanced practice registered nurse"),
        "RN": _("Registered nurse"),
        "NP": _("Nurse practitioner"),
    },
    demand=_sina_demand("APRN", "RN", "NP"),
    policies=(
        must(hours.HoursInWeek, hours=[24, 90]),
        must(rest.DayOffAfterLongDay, hours=12),
        *_SINA_POLICIES,
    ),
)

SINA_MATERNITY = Preset(
    name=_("Sina Hospital, maternity ward"),
    summary=_(
        "Like the infant ward, with weekly hours as a preference instead of a must "
        "(Shahnazari-Shahrezaei and others, 2012)."
    ),
    settings=_SINA_SETTINGS,
    shifts=_SINA_SHIFTS,
    doubles=_SINA_DOUBLES,
    levels={"Nur": _("Nurse"), "Aux": _("Auxiliary nurse"), "CoAux": _("Co-auxiliary nurse")},
    demand=_sina_demand("Nur", "Aux", "CoAux"),
    policies=(prefer(hours.HoursInWeek, 1, hours=[30, 48]), *_SINA_POLICIES),
    # This makes 0.017 a minute: the paper's 1 an hour, as near as three decimals come.
    weights={"hours": 8.5},
)

BAQIYATALLAH = Preset(
    name=_("Baqiyatallah Hospital"),
    summary=_(
        "One week of four 6-hour shifts and three grades, weighing an even workload, wages and "
        "the nurses' preferences (Hamid and others, 2018)."
    ),
    settings={
        "cycle": "weeks",
        "cycle_weeks": 1,
        "first_weekday": SATURDAY,
        "weekend_days": [THURSDAY, FRIDAY],
        "full_time_hours": 30,
        "high_points": 10,
        "medium_points": 5,
        "low_points": 1,
    },
    shifts=(
        ShiftSpec("M", _("Morning"), 6, 6, tone=0),
        ShiftSpec("E", _("Evening"), 12, 6, tone=1),
        ShiftSpec("V", _("Evening-night"), 18, 6, tone=4),
        ShiftSpec("N", _("Midnight"), 24, 6, tone=2, night=True),
    ),
    doubles=tuple(combinations("MEVN", 2)),
    levels={"Head": _("Head nurse"), "Nur": _("Nurse"), "Aide": _("Nurse aide")},
    demand=tuple(
        DemandSpec(shift, nurses, level, exactly=True)
        for shift in "MEVN"
        for level, nurses in (("Head", 1), ("Nur", 2), ("Aide", 1))
    ),
    policies=(
        must(rest.NotAfter, earlier=["N"], later=["M", "E"]),
        must(weekends.ShiftsInWeekend, shifts=2),
        must(hours.NightsInPeriod, nights=[None, 2], weeks=1),
        must(hours.DaysOffInPeriod, days=[1, 4], weeks=1),
        must(weekends.DayOffAfterWeekend),
        must(team.OwnLevel),
        prefer(fairness.BalancedWorkload, 1),
        prefer(fairness.LowWages, 1, counted_in="money"),
        prefer(wishes.ShiftPoints, 0.7, "points", when="weekdays"),
        prefer(wishes.WeekendPoints, 0.3, "points"),
        prefer(wishes.Requests, HIGH),
    ),
    # The paper keeps its objectives apart. In a plain sum, wages in the thousands would buy a
    # roster with three shifts for one nurse and ten for the next.
    weights={"balance": 100},
)
