from wards.models.accounts import AccessLink, User
from wards.models.periods import Carryover, Period
from wards.models.policies import Objective, Policy
from wards.models.records import AuditEntry, Notice, UnsentLink
from wards.models.shifts import AgencyShift, DayPart, Demand, Double, Shift
from wards.models.staff import Nurse, ShiftRestriction, Skill
from wards.models.ward import Holiday, Ward
from wards.models.wishes import Answer, Leave, Preference, Priorities, Rank, Request

__all__ = [
    "AccessLink",
    "AgencyShift",
    "Answer",
    "AuditEntry",
    "Carryover",
    "DayPart",
    "Demand",
    "Double",
    "Holiday",
    "Leave",
    "Notice",
    "Nurse",
    "Objective",
    "Period",
    "Policy",
    "Preference",
    "Priorities",
    "Rank",
    "Request",
    "Shift",
    "ShiftRestriction",
    "Skill",
    "UnsentLink",
    "User",
    "Ward",
]
