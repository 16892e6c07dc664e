"""The notices at each step of a swap."""

from collections import defaultdict
from collections.abc import Sequence

from django.utils.translation import gettext as _

from scheduler.models import Swap
from wards.models import Nurse
from wards.notices.sending import notify


def asked(swaps: Sequence[Swap]) -> None:
    """One notice for each colleague, however many of their shifts would do."""
    by_colleague = defaultdict(list)
    for swap in swaps:
        by_colleague[swap.colleague].append(swap)
    for colleague, (first, *others) in by_colleague.items():
        if first.in_person:
            how = _("If you agree, tell your head nurse.")
            _tell_heads(first)
        else:
            how = _("Answer under “My swaps”.")
        subject = _("%(nurse)s asks you for a swap") % {"nurse": first.offerer}
        alternatives = [_("Or: %(swap)s.") % {"swap": swap} for swap in others]
        _tell(colleague, subject, first, *alternatives, first.note, how)


def accepted(swap: Swap) -> None:
    subject = _("%(nurse)s accepted your swap") % {"nurse": swap.colleague}
    _tell(swap.offerer, subject, swap, _("The shifts stay as they are until it is approved."))
    _tell_heads(swap)


def approved(swap: Swap) -> None:
    _tell_both(_("Your swap is approved"), swap)


def called_off(swap: Swap) -> None:
    if swap.status == Swap.Status.DECLINED:
        _tell(swap.offerer, _("%(nurse)s declined your swap") % {"nurse": swap.colleague}, swap)
    elif swap.status == Swap.Status.WITHDRAWN:
        _tell(swap.colleague, _("%(nurse)s withdrew a swap") % {"nurse": swap.offerer}, swap)
    else:
        _tell_both(_("The head nurse declined your swap"), swap)


def lapsed(swaps: Sequence[Swap]) -> None:
    """One notice for each nurse, since an offer to a whole ward lapses all at once."""
    by_nurse = defaultdict(list)
    for swap in swaps:
        for nurse in (swap.offerer, swap.colleague):
            by_nurse[nurse].append(swap)
    for nurse, (first, *others) in by_nurse.items():
        if others:
            subject = _("%(count)d swaps have lapsed") % {"count": len(others) + 1}
        else:
            subject = _("A swap has lapsed")
        more = _("The others are under “My swaps”.") if others else ""
        _tell(nurse, subject, first, first.get_lapse_display(), more)


def _tell_heads(swap: Swap) -> None:
    """Notices go to nurses, so only a head nurse who is on the staff can get one."""
    ward = swap.period.ward
    for head in ward.nurses.filter(user__in=ward.heads.all()).select_related("user"):
        _tell(head, _("A swap waits for your approval"), swap)


def _tell_both(subject: str, swap: Swap) -> None:
    for nurse in (swap.offerer, swap.colleague):
        _tell(nurse, subject, swap, swap.reply)


def _tell(nurse: Nurse, subject: str, swap: Swap, *more: str) -> None:
    if not nurse.archived:
        notify(nurse, subject, "\n".join(filter(None, [_terms(swap), *more])))


def _terms(swap: Swap) -> str:
    """“Nurse 03 takes Monday” reads as a fact, which only an approved swap is."""
    if swap.status == Swap.Status.APPROVED:
        return f"{swap}."
    text = _("The offer: %(swap)s.") if swap.status in Swap.OPEN else _("The offer was: %(swap)s.")
    return text % {"swap": swap}
