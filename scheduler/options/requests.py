"""What a head nurse does: ask for options, and make one the draft."""

from collections.abc import Callable, Sequence
from functools import partial

from django.utils.translation import gettext as _

from scheduler.jobs.outdated import is_outdated
from scheduler.jobs.questions import ask
from scheduler.models import Job, Version
from scheduler.options.events import OptionChosen
from scheduler.options.job import Options, OptionsQuestion
from scheduler.publishing.editable import EditableRoster
from scheduler.rosters.changes import differences
from scheduler.rosters.judged import JudgedRoster
from scheduler.rosters.pins import pin_places
from wards.audit.trail import record
from wards.models import Period, User
from wards.refusal import Refusal
from wards.snapshot import Snapshot


def ask_for_options(
    period: Period,
    user: User | None,
    snapshot: Snapshot,
    axes: Sequence[str],
    *,
    solver: str,
    seed: int,
    time_limit: float,
) -> Job:
    nurses = period.ward.nurses.all()
    wages = {nurse.key: float(nurse.wage) for nurse in nurses if nurse.wage is not None}
    question = OptionsQuestion(axes=list(axes), wages=wages, solver=solver, seed=seed)
    return ask(period, user, question, snapshot=snapshot, time_limit=time_limit)


def options_of(job: Job | None) -> Options | None:
    return None if job and job.active else Options.of(job)


def adopt_option(period: Period, user: User, job_id: str, letter: str) -> str:
    """Returns what to tell the user. The option is judged by the ward and the pins of now."""
    return EditableRoster.change_draft(period, partial(_prepare_adoption, user, job_id, letter))


def _prepare_adoption(
    user: User, job_id: str, letter: str, roster: EditableRoster
) -> Callable[[], str]:
    period = roster.period
    job = period.jobs.filter(kind=OptionsQuestion.kind).last()
    found = options_of(job) if job and str(job.pk) == job_id else None
    option = found and found.named(letter)
    if job is None or not option:
        raise Refusal(_("Those options have been replaced by a newer search. Nothing has changed."))
    chosen = JudgedRoster(roster.snapshot, option.cells)
    if not differences(roster.cells, chosen.cells):
        return lambda: _("Option %s is the draft already.") % letter
    faults = [breach.sentence for breach in chosen.evaluation.breaches[:1]]
    if dropped := roster.pins_dropped_by(chosen.cells):
        faults.append(_("It would drop pins: %s") % pin_places(roster.layout, dropped))
    if faults:
        text = _(
            "Option %(letter)s no longer fits the ward's rules or your pins. %(finding)s. "
            "The draft is as it was; look for options again."
        )
        raise Refusal(text % {"letter": letter, "finding": ". ".join(faults)})
    version = chosen.as_version(period, Version.Origin.GENERATED, user)
    replace = roster.prepare_to_replace(version, user)
    outdated = is_outdated(job, roster.snapshot)

    def store() -> str:
        edits = replace()
        names = {"letter": letter, "number": version.number}
        record(period, user, OptionChosen(letter, version.number))
        sentences = [
            _("Option %(letter)s is now the draft, and kept as version %(number)d.") % names
        ]
        if edits:
            sentences.append(_("The draft before it is kept as version %d.") % edits.number)
        if outdated:
            sentences.append(_("The ward or its wishes have changed since, but it breaks no rule."))
        return " ".join(sentences)

    return store
