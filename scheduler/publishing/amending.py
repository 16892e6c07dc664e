"""Changing a published roster directly, as a sick call or a swap does."""

from django.db import transaction
from django.utils.translation import gettext as _

from scheduler.models import Draft, Publication, Version
from scheduler.publishing.history import pass_on
from scheduler.publishing.notifications import announce
from scheduler.publishing.release import required_reason
from scheduler.publishing.review import Review
from scheduler.publishing.trials import Trials, changed
from scheduler.rosters.amendments import draft_effect
from scheduler.rosters.changes import differences
from scheduler.rosters.drafts import fit, lock_draft
from scheduler.rosters.open_shifts import is_open_shift
from scheduler.rosters.pins import pins_dropped_words, unpin
from scheduler.rosters.versions import current_publication, keep_version
from solvers.findings import Finding
from solvers.roster import Roster
from wards.audit.trail import record
from wards.models import Period, User
from wards.problems import take_snapshot
from wards.refusal import Refusal


def review_amendment(period: Period, cells: Roster) -> Review:
    """What publishing these cells would do, by the ward's rules of today."""
    snapshot = take_snapshot(period)
    return Review(0, snapshot, fit(cells, snapshot.layout), current_publication(period))


def added_breaches(period: Period, review: Review) -> list[Finding]:
    """The hard rules that the amendment breaks or makes worse. Open shifts are not among them."""
    if review.previous is None:
        return review.broken
    before = fit(review.previous.version.cells, review.snapshot.layout)
    if not (changes := differences(before, review.cells)):
        return []
    effect = Trials(period, review.snapshot, before).effect(changes)
    return [finding for finding in effect.broken if not is_open_shift(finding)]


@transaction.atomic
def amend(
    period: Period,
    user: User | None,
    cells: Roster,
    *,
    replaces: int,
    origin: Version.Origin,
    what: str,
    override_reason: str = "",
) -> Publication:
    """Publish the cells if the nurses still see version number `replaces`. Raises `Refusal`.

    Whatever else the draft holds stays unpublished. `what` is the audit trail's text. Only
    `added_breaches` need a reason.
    """
    period.ward.lock()
    draft = lock_draft(period)
    review = review_amendment(period, cells)
    if review.previous is None or review.previous.version.number != replaces:
        raise Refusal(_("Nothing was published: the roster has changed meanwhile. Check it again."))
    given = required_reason(len(added_breaches(period, review)), override_reason)
    reason = given or _standing_reason(review, review.previous)
    version = keep_version(period, review.snapshot, review.cells, origin, user)
    publication = Publication.objects.create(version=version, by=user, override_reason=reason)
    _carry_into(draft, review.previous.version, version, user)
    text = _("Published version %(number)d: %(what)s")
    if given:
        text = _("Published version %(number)d: %(what)s. It breaks a hard rule: %(reason)s")
    record(period, user, text % {"number": version.number, "what": what, "reason": given})
    announce(period, review)
    pass_on(period)
    return publication


def _standing_reason(review: Review, previous: Publication) -> str:
    """A publication has a reason whenever more is wrong with it than open shifts."""
    if not review.broken:
        return ""
    return previous.override_reason or _("Broken before this change")


def _carry_into(draft: Draft, old: Version, new: Version, user: User | None) -> None:
    """A cell that was edited in the draft since the old version keeps its edit."""
    layout = new.snapshot.layout
    effect = draft_effect(draft, layout, differences(fit(old.cells, layout), new.cells))
    if effect.dropped_pins:
        unpin(draft, effect.dropped_pins)
        record(new.period, user, pins_dropped_words(layout, effect.dropped_pins))
    draft.cells = {**draft.cells, **changed(fit(draft.cells, layout), effect.made)}
    draft.revision += 1
    draft.changed_by = user
    draft.save()
