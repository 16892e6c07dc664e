"""A job's state in a head nurse's words."""

import datetime
import math

from django.utils.formats import number_format
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduler.installation.database import shared_now
from scheduler.installation.job_kinds import GENERATE
from scheduler.jobs.line import jobs_ahead
from scheduler.jobs.pins import drops_unforeseen_pins
from scheduler.jobs.recovery import living_workers
from scheduler.models import Job
from solvers.search import TOLERANCE
from solvers.wording import all_of

_WORKER_START = datetime.timedelta(seconds=8)
_CLOSE_PERCENT = 10


def kind_name(kind: str) -> str:
    names = {
        GENERATE: _("Generating a roster"),
        "options": _("Options to choose from"),
        "minimum": _("The smallest team"),
        "what-if": _("What if"),
        "diagnosis": _("Remedies for a clash"),
        "repair": _("Cover for an absence"),
        "why": _("Why a wish is unmet"),
    }
    return names.get(kind, kind)


def distance(cost: float | None, bound: float | None) -> str:
    """What is proved about a roster's quality, or "" where that is no praise."""
    percent = _room(cost, bound)
    if percent is None or percent > _CLOSE_PERCENT:
        return ""
    if percent == 0:
        return _("the best possible")
    return _("within %(percent)s%% of the best possible") % {"percent": _figure(percent)}


def merits(job: Job) -> list[str]:
    """The best roster so far, in counts that add up to those of the grid's list."""
    if job.cost is None:
        return []
    # A wide gap mostly shows how little is proved yet, and says little about the roster.
    percent = _room(job.cost, job.bound)
    if percent and _CLOSE_PERCENT < percent <= 100:
        room = _("Room to improve: anything from none to %(percent)d%%")
        return [_unmet(job), room % {"percent": math.ceil(percent)}]
    return [_unmet(job)]


def _room(cost: float | None, bound: float | None) -> float | None:
    """The most by which the cost can lie above the best one, as a percentage."""
    if cost is None or bound is None:
        return None
    if cost - bound <= TOLERANCE:
        return 0
    # A share of the best cost means nothing while that may be zero.
    if cost * bound <= 0:
        return None
    # Of the smaller figure and rounded up, so that it holds wherever the best cost lies.
    return max(math.ceil(round(1000 * (cost - bound) / min(abs(cost), abs(bound)), 6)), 1) / 10


def _unmet(job: Job) -> str:
    total = sum(count for _name, count in job.unmet_wishes)
    if not total:
        return _("No unmet wishes")
    text = ngettext("%(count)d unmet wish", "%(count)d unmet wishes", total) % {"count": total}
    share = _("%(count)d under “%(goal)s”")
    shares = (share % {"count": count, "goal": goal} for goal, count in job.unmet_wishes)
    return f"{text}: {', '.join(shares)}"


def activity(job: Job) -> str:
    """For a job that has not ended."""
    if job.abandoned or job.state == Job.State.QUEUED:
        return _waiting(job)
    if job.stop_requested:
        return _("Stopping…")
    if job.kind != GENERATE:
        return job.progress or _("Working on it…")
    if job.verdict:
        return _("Looking for the roster that comes closest, with the gaps as open shifts…")
    if job.cost is None:
        return _("Looking for a roster that breaks no rule…")
    if proved := distance(job.cost, job.bound):
        return _("Improving. The best so far is %(distance)s.") % {"distance": proved}
    return _("Found a roster that breaks no rule. Improving it…")


def outcome(job: Job) -> str:
    """For a job that has ended."""
    if job.state == Job.State.DONE:
        return " ".join(_success(job))
    if job.state == Job.State.IMPOSSIBLE and job.reason and not job.verdict:
        text = _("A pinned cell cannot be worked. %(finding)s. Change or unpin it.")
        return text % {"finding": job.reason}
    if job.state in (Job.State.IMPOSSIBLE, Job.State.NOT_FOUND):
        return " ".join(filter(None, [verdict(job), roster_with_gaps(job), *_caveats(job)]))
    if job.state == Job.State.STOPPED:
        return _("Stopped before a roster was found. Nothing has changed.")
    advice = _("Try again, and tell your administrator if it fails again.")
    return " ".join(
        filter(None, [_("Generating failed; nothing has changed."), job.reason, advice])
    )


def _waiting(job: Job) -> str:
    workers = living_workers(job.queue)
    if not workers and shared_now() - job.created_at > _WORKER_START:
        return _("Waiting: no worker is running. Ask your administrator to start one.")
    if job.attempt:
        return _("Interrupted. It will carry on in a moment…")
    if (ahead := jobs_ahead(job)) >= max(workers, 1):
        return ngettext(
            "Waiting: %(count)d other search is ahead of yours…",
            "Waiting: %(count)d other searches are ahead of yours…",
            ahead,
        ) % {"count": ahead}
    return _("Starting…")


def _success(job: Job) -> list[str]:
    values = {"version": job.version or _("The roster"), "distance": distance(job.cost, job.bound)}
    if not values["distance"]:
        sentences = [_("%(version)s is ready and breaks no rule.") % values]
    elif job.pins:
        sentences = [_("%(version)s is ready: %(distance)s around your pins.") % values]
    else:
        sentences = [_("%(version)s is ready: %(distance)s.") % values]
    return [*sentences, *_caveats(job)]


def _caveats(job: Job) -> list[str]:
    sentences = []
    if job.version and not job.adopted and drops_unforeseen_pins(job, job.version.cells):
        sentences.append(_("It cannot keep all your pins, so it is not put in the grid."))
    elif job.version and not job.adopted:
        sentences.append(_("The roster was edited meanwhile, so those edits stay in the grid."))
    if job.outdated:
        sentences.append(_("The ward or its wishes changed meanwhile: generate again."))
    return sentences


def verdict(job: Job) -> str:
    """Why there is no legal roster, or "" while there may yet be one."""
    known = job.verdict or job.state
    if known == Job.State.NOT_FOUND:
        text = _("Not found in time: a full roster may exist, but none turned up in %(seconds)s s.")
        return text % {"seconds": _figure(job.time_limit)}
    if known != Job.State.IMPOSSIBLE:
        return ""
    return _("Proved impossible: %(why)s.") % {"why": job.reason or _("the rules clash")}


def roster_with_gaps(job: Job) -> str:
    if job.active:
        return ""
    if job.version is None:
        return _("The roster has not changed.")
    lacks = []
    if count := job.open_shifts:
        lacks.append(ngettext("leaves %d shift open", "leaves %d shifts open", count) % count)
    if count := job.gave_way:
        text = ngettext("departs from %d rule or pin", "departs from %d rules or pins", count)
        lacks.append(text % count)
    return _("%(version)s %(lacks)s.") % {"version": job.version, "lacks": all_of(lacks)}


def _figure(value: float) -> str:
    return number_format(int(value) if value == int(value) else round(value, 1))
