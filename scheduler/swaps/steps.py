"""The steps of a swap. Each takes the ward's lock, and then looks again."""

from collections.abc import Collection

from django.db import transaction
from django.utils.translation import gettext as _

from scheduler.models import Swap, Version
from scheduler.models.swaps import dump_duties
from scheduler.publishing.duties import stored_duty
from scheduler.swaps import events, notifications
from scheduler.swaps.lapsing import SwapFinders, changes_of, fault_of, lapse, lapse_overtaken
from scheduler.swaps.proposals import Piece, SwapProposal
from wards.audit.trail import record
from wards.models import Nurse, Period, User
from wards.refusal import Refusal

MOST_OPEN = 100
"""For each nurse: enough to ask a whole ward."""

Status = Swap.Status


@transaction.atomic
def ask(
    period: Period, offerer: Nurse, piece: Piece, codes: Collection[str], note: str = ""
) -> list[Swap]:
    """Put the proposals with these codes to the colleagues, all or none. Raises `Refusal`.

    Gives the new swaps: what is being asked already is not asked twice.
    """
    period.ward.lock()
    finder = SwapFinders()[period]
    if piece not in finder.pieces(offerer.key, piece.day):
        raise Refusal(_("Nobody was asked: this shift has begun, or is no longer yours."))
    chosen = finder.proposals(offerer.key, piece, only=codes)
    if len(chosen) < len(set(codes)):
        raise Refusal(_("Nobody was asked: not all of these can take it any more. Choose again."))
    waiting = Swap.objects.filter(offerer=offerer).ahead()
    known = list(waiting.filter(period=period).values_list("changes", flat=True))
    new = [proposal for proposal in chosen if proposal.stored_changes not in known]
    if waiting.count() + len(new) > MOST_OPEN:
        raise Refusal(_("Nobody was asked: you can have at most %d swaps open.") % MOST_OPEN)
    staff = period.ward.nurses.select_related("user").in_bulk()
    swaps = [_create(period, offerer, staff[each.colleague.pk], each, note) for each in new]
    notifications.asked(swaps)
    return swaps


def _create(
    period: Period, offerer: Nurse, colleague: Nurse, terms: SwapProposal, note: str
) -> Swap:
    swap = Swap.objects.create(
        period=period,
        offerer=offerer,
        colleague=colleague,
        changes=terms.stored_changes,
        times=terms.times,
        starts=terms.starts,
        duties=dump_duties(stored_duty(terms.gives), stored_duty(terms.takes)),
        minutes=terms.minutes,
        note=note,
    )
    record(period, offerer.user, events.SwapAsked(swap.terms))
    return swap


# The steps below give the swap as it then stands, which may not be what was asked for.


@transaction.atomic
def accept(swap: Swap, user: User | None) -> Swap:
    swap = _locked(swap)
    if swap.status == Status.ASKED and _still_holds(swap, SwapFinders()):
        swap.status = Status.ACCEPTED
        swap.save()
        record(swap.period, user, events.SwapAccepted(swap.terms))
        notifications.accepted(swap)
    return swap


def decline(swap: Swap, user: User | None) -> Swap:
    """The colleague may also take back their yes, until the head nurse has decided."""
    return _call_off(swap, user, Status.DECLINED, events.SwapDeclined)


def withdraw(swap: Swap, user: User | None) -> Swap:
    return _call_off(swap, user, Status.WITHDRAWN, events.SwapWithdrawn)


def refuse(swap: Swap, user: User | None, reply: str = "") -> Swap:
    return _call_off(swap, user, Status.REFUSED, events.SwapRefused, reply)


@transaction.atomic
def _call_off(
    swap: Swap, user: User | None, status: Status, what: type[events.SwapEvent], reply: str = ""
) -> Swap:
    swap = _locked(swap)
    if swap.status in Swap.OPEN:
        swap.reply = reply
        swap.close(status)
        record(swap.period, user, what(swap.terms))
        notifications.called_off(swap)
    return swap


@transaction.atomic
def approve(swap: Swap, user: User | None, reply: str = "", *, vouched: bool = False) -> Swap:
    """Publish it. `vouched` says that a colleague without an account has agreed in person."""
    swap, finders = _locked(swap), SwapFinders()
    agreed = swap.status == Status.ACCEPTED or (swap.in_person and vouched)
    if not (agreed and _still_holds(swap, finders)):
        return swap
    roster = finders[swap.period].roster
    what = events.SwappedInPerson if swap.in_person else events.Swapped
    roster.amend(changes_of(swap), user, what(swap.terms), origin=Version.Origin.SWAPPED)
    swap.reply = reply
    swap.close(Status.APPROVED)
    lapse_overtaken(swap)
    notifications.approved(swap)
    return swap


def _locked(swap: Swap) -> Swap:
    swap.period.ward.lock()
    return Swap.objects.with_people().get(pk=swap.pk)


def _still_holds(swap: Swap, finders: SwapFinders) -> bool:
    if fault := fault_of(swap, finders):
        lapse({swap: fault})
    return fault is None
