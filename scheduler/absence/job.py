"""Repair's question. Its answer is a `Proposal`."""

from dataclasses import dataclass

from django.utils.translation import gettext_lazy as _

from scheduler.jobs.kinds import Kind
from scheduler.proposals.job import ChangeQuestion


@dataclass(frozen=True, kw_only=True)
class RepairQuestion(ChangeQuestion):
    kind = "repair"


KIND = Kind(_("Cover for an absence"), RepairQuestion, "scheduler.absence.search.search")
