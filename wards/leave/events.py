"""What becomes of leave. Its reason never enters the audit trail."""

import datetime

from django.utils.translation import gettext_lazy as _

from wards.events import Event, Names, NurseId
from wards.wording import date_range


class LeaveEvent(Event):
    nurse: NurseId
    first_day: datetime.date
    last_day: datetime.date

    def blanks(self, names: Names) -> dict[str, object]:
        dates = date_range(self.first_day, self.last_day)
        return {"nurse": names.nurse(self.nurse), "dates": dates}


class LeaveRequested(LeaveEvent, kind="leave.requested"):
    sentence = _("Requested leave for %(nurse)s, %(dates)s")


class LeaveWithdrawn(LeaveEvent, kind="leave.withdrawn"):
    sentence = _("Withdrew the request for leave of %(nurse)s, %(dates)s")


class LeaveApproved(LeaveEvent, kind="leave.approved"):
    sentence = _("Approved leave for %(nurse)s, %(dates)s")


class LeaveApprovedDespiteCover(LeaveEvent, kind="leave.approved_despite_cover"):
    sentence = _("Approved leave for %(nurse)s, %(dates)s, though cover falls short")


class LeaveDeclined(LeaveEvent, kind="leave.declined"):
    sentence = _("Declined leave for %(nurse)s, %(dates)s")


class ApprovalTakenBack(LeaveEvent, kind="leave.approval_taken_back"):
    sentence = _("Took back the approval of leave for %(nurse)s, %(dates)s")


class LeaveDeleted(LeaveEvent, kind="leave.deleted"):
    sentence = _("Deleted the leave of %(nurse)s, %(dates)s")


class MarkedAbsent(LeaveEvent, kind="leave.marked_absent"):
    sentence = _("Marked %(nurse)s absent, %(dates)s")


class AbsenceShortened(LeaveEvent, kind="leave.absence_shortened"):
    sentence = _("Shortened the absence of %(nurse)s to %(dates)s")
