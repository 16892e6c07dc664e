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
from solvers.findings import Finding
from wards.models import Period, User
from wards.refusal import Refusal


@transaction.atomic
def ask_why(period: Period, user: User, wish: str, *, longer: bool = False) -> Job:
    """`wish` is a `finding_key`. Raises `Refusal`."""
    roster = EditableRoster.of_draft(period, lock=True)
    findings = () if roster.blank else roster.evaluation.findings
    # Earlier releases stored "nurse|sentence" as the key, which "Ask again" sends back.
    last = last_asked(period, WhyQuestion.kind) if "|" in wish else None
    old = last if last and WhyQuestion.of(last).wish == wish else None
    for finding in findings:
        if finding.hard or finding.rule_index is None:
            continue
        if _was_asked_about(finding, old) if old else wish == finding_key(finding):
            question = WhyQuestion(
                wish=finding_key(finding),
                sentence=finding_words(roster.layout, roster.cells, finding),
                rule=finding.rule_index,
                nurse=finding.nurse,
                day=finding.day,
                cells=list(finding.cells),
                ward=period.ward_id,
            )
            return ask_about(roster, user, question, longer=longer)
    raise Refusal(_("That wish is met by now, or has changed. Choose one from the list again."))


def _was_asked_about(finding: Finding, job: Job) -> bool:
    asked = WhyQuestion.of(job)
    source = job.snapshot.problem.rules[asked.rule].source
    place = (finding.nurse, finding.day, list(finding.cells))
    same_place = place == (asked.nurse, asked.day, asked.cells)
    return same_place and finding.rule is not None and finding.rule.source == source


@transaction.atomic
def grant(period: Period, user: User, shown: str) -> None:
    """The draft as it was stays a version to go back to. Raises `Refusal`."""
    roster = EditableRoster.of_draft(period, lock=True)
    if edits := roster.unkept_edits(user):
        store_version(edits)
    apply_answer(roster, last_asked(period, WhyQuestion.kind), shown, user)
