"""Asking about an unmet wish of the draft, and applying the answer."""

from django.db import transaction
from django.utils.translation import gettext as _

from scheduler.jobs.questions import last_asked
from scheduler.models import Job
from scheduler.proposals.asking import apply_answer, ask_about
from scheduler.publishing.editable import EditableRoster
from scheduler.rosters.findings import finding_key, finding_words
from scheduler.rosters.versions import store_version
from scheduler.why.job import WhyQuestion
from wards.models import Period, User
from wards.refusal import Refusal


@transaction.atomic
def ask_why(period: Period, user: User, wish: str, *, longer: bool = False) -> Job:
    """`wish` is a `finding_key`. Raises `Refusal`."""
    roster = EditableRoster.of_draft(period, lock=True)
    findings = () if roster.blank else roster.evaluation.findings
    for finding in (finding for finding in findings if not finding.hard):
        if finding.rule_index is not None and wish == finding_key(finding):
            question = WhyQuestion(
                wish=wish,
                sentence=finding_words(roster.layout, roster.cells, finding),
                rule=finding.rule_index,
                nurse=finding.nurse,
                day=finding.day,
                cells=list(finding.cells),
                ward=period.ward_id,
            )
            return ask_about(roster, user, question, longer=longer)
    raise Refusal(_("That wish is met by now, or has changed. Choose one from the list again."))


@transaction.atomic
def grant(period: Period, user: User, shown: str) -> None:
    """The draft as it was stays a version to go back to. Raises `Refusal`."""
    roster = EditableRoster.of_draft(period, lock=True)
    if edits := roster.unkept_edits(user):
        store_version(edits)
    apply_answer(roster, last_asked(period, WhyQuestion.kind), shown, user)
