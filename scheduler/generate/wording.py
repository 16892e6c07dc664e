"""Generate's progress and outcome in a head nurse's words."""

import math

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduler.diagnosis.outcome import roster_with_gaps
from scheduler.generate.job import Summary
from scheduler.generate.pins import drops_unforeseen_pins
from scheduler.jobs.wording import CLOSE_PERCENT, distance, percent_above_best, short_number
from scheduler.models import Job
from wards.policies.goals import GOALS


def activity(job: Job) -> str:
    summary = Summary.of(job)
    if summary.verdict:
        return _("Looking for the roster that comes closest, with the gaps as open shifts…")
    if summary.cost is None:
        return _("Looking for a roster that breaks no rule…")
    if proved := distance(summary.cost, summary.bound):
        return _("Improving. The best so far is %(distance)s.") % {"distance": proved}
    return _("Found a roster that breaks no rule. Improving it…")


def merits(summary: Summary) -> list[str]:
    """The best roster so far, in counts that add up to those of the grid's list."""
    if summary.cost is None:
        return []
    # A wide gap mostly shows how little is proved yet, and says little about the roster.
    percent = percent_above_best(summary.cost, summary.bound)
    if percent and CLOSE_PERCENT < percent <= 100:
        room = _("Room to improve: anything from none to %(percent)d%%")
        return [_unmet(summary), room % {"percent": math.ceil(percent)}]
    return [_unmet(summary)]


def _unmet(summary: Summary) -> str:
    total = sum(count for _goal, count in summary.unmet_wishes)
    if not total:
        return _("No unmet wishes")
    text = ngettext("%(count)d unmet wish", "%(count)d unmet wishes", total) % {"count": total}
    share = _("%(count)d under “%(goal)s”")
    shares = (
        share % {"count": count, "goal": GOALS[goal].name if goal in GOALS else goal}
        for goal, count in summary.unmet_wishes
    )
    return f"{text}: {', '.join(shares)}"


def outcome(job: Job, summary: Summary) -> str:
    """For a job that has ended."""
    if job.state == Job.State.DONE:
        return " ".join([_success(job, summary), *_caveats(job, summary)])
    if job.state == Job.State.IMPOSSIBLE and summary.reason and not summary.verdict:
        text = _("A pinned cell cannot be worked. %(finding)s. Change or unpin it.")
        return text % {"finding": summary.reason}
    if job.state in (Job.State.IMPOSSIBLE, Job.State.NOT_FOUND):
        return " ".join([verdict(job, summary), roster_with_gaps(summary), *_caveats(job, summary)])
    if job.state == Job.State.STOPPED:
        return _("Stopped before a roster was found. Nothing has changed.")
    advice = _("Try again, and tell your administrator if it fails again.")
    return " ".join(
        filter(None, [_("Generating failed; nothing has changed."), job.reason, advice])
    )


def verdict(job: Job, summary: Summary) -> str:
    """Why there is no legal roster, or "" while there may yet be one."""
    known = summary.verdict or job.state
    if known == Job.State.NOT_FOUND:
        text = _("Not found in time: a full roster may exist, but none turned up in %(seconds)s s.")
        return text % {"seconds": short_number(job.time_limit)}
    if known != Job.State.IMPOSSIBLE:
        return ""
    return _("Proved impossible: %(why)s.") % {"why": summary.reason or _("the rules clash")}


def _success(job: Job, summary: Summary) -> str:
    proved = distance(summary.cost, summary.bound)
    values = {"version": summary.version or _("The roster"), "distance": proved}
    if not proved:
        return _("%(version)s is ready and breaks no rule.") % values
    if job.pins:
        return _("%(version)s is ready: %(distance)s around your pins.") % values
    return _("%(version)s is ready: %(distance)s.") % values


def _caveats(job: Job, summary: Summary) -> list[str]:
    sentences = []
    waiting = None if summary.adopted else summary.version
    if waiting and drops_unforeseen_pins(job, waiting.cells):
        sentences.append(_("It cannot keep all your pins, so it is not put in the grid."))
    elif waiting:
        sentences.append(_("The roster was edited meanwhile, so those edits stay in the grid."))
    if summary.outdated:
        sentences.append(_("The ward or its wishes changed meanwhile: generate again."))
    return sentences
