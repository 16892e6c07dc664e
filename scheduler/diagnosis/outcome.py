"""What the diagnosis reads of Generate's answer. Generate's `Summary` adds the rest."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Self

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduler.jobs.data import JobData
from scheduler.jobs.outdated import is_outdated
from scheduler.models import Job, Version
from solvers.roster import Place
from solvers.wording import all_of
from wards.snapshot import Snapshot


@dataclass(frozen=True, kw_only=True)
class Outcome(JobData):
    verdict: Job.State | None = None
    """`IMPOSSIBLE` or `NOT_FOUND`, once that is known. From then on a roster may have gaps."""
    reason: str = ""
    """Why there is no legal roster. Without a verdict, it is a pin that nobody could work."""
    version_id: int | None = None
    adopted: bool = False
    """The version became the draft."""
    open_shifts: int = 0
    gave_way: int = 0
    """How often its roster breaks a pin or a rule other than demand."""

    @classmethod
    def of(cls, job: Job) -> Self:
        """Where the job was read without its answer, the roster so far stays in the database."""
        if "answer" in job.get_deferred_fields():
            row = Job.objects.filter(pk=job.pk)
            return cls.from_data(row.values_list("answer__summary", flat=True).first() or {})
        return cls.from_data(job.answer["summary"] if job.answer else {})

    @cached_property
    def version(self) -> Version | None:
        if self.version_id is None:
            return None
        return Version.objects.filter(pk=self.version_id).defer("snapshot_data", "cells").first()


def verdict_holds(
    job: Job, outcome: Outcome, snapshot: Snapshot, pins: Mapping[Place, str]
) -> bool:
    """The pins that gave way to its roster are gone from the draft, and that is no change."""
    kept = job.pinned
    if outcome.adopted and (version := outcome.version):
        kept = {at: cell for at, cell in kept.items() if version.cells[at.nurse][at.day] == cell}
    return pins == kept and not is_outdated(job, snapshot)


def roster_with_gaps(outcome: Outcome) -> str:
    """For a job that has ended with a verdict."""
    if outcome.version is None:
        return _("The roster has not changed.")
    lacks = []
    if count := outcome.open_shifts:
        lacks.append(ngettext("leaves %d shift open", "leaves %d shifts open", count) % count)
    if count := outcome.gave_way:
        text = ngettext("departs from %d rule or pin", "departs from %d rules or pins", count)
        lacks.append(text % count)
    return _("%(version)s %(lacks)s.") % {"version": outcome.version, "lacks": all_of(lacks)}
