"""Applying a repair, such that it can be undone with the absence that it covers."""

from scheduler.absence.job import RepairQuestion
from scheduler.absence.vacancies import vacancies
from scheduler.jobs.questions import last_asked
from scheduler.proposals.asking import apply_answer
from scheduler.publishing.editable import EditableRoster
from scheduler.rosters.changes import Change
from wards.models import User


def apply_repair(roster: EditableRoster, shown: str, user: User) -> list[Change]:
    """The roster was read with its lock. Raises `Refusal`."""
    uncovered = [row for vacancy in vacancies(roster) if vacancy.open for row in vacancy.lost]
    job = last_asked(roster.period, RepairQuestion.kind)
    changes = apply_answer(roster, job, shown, user)
    days = {change.day for change in changes}
    for row in uncovered:
        if row.day in days:
            row.repairs += changes
            row.save(update_fields=["repairs"])
    return changes
