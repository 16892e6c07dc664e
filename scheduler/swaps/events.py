"""The steps of a swap, in the audit trail and in notices."""

from collections.abc import Sequence

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from scheduler.models.swaps import Swap, SwapTerms
from wards.events import Event, Names, Text
from wards.notices.events import NoticeEvent


def _terms_in_words(terms: SwapTerms, names: Names) -> str:
    return terms.words(names.nurse(terms.offerer), names.nurse(terms.colleague))


class SwapEvent(Event):
    terms: SwapTerms

    def blanks(self, names: Names) -> dict[str, object]:
        return {
            "swap": _terms_in_words(self.terms, names),
            "offerer": names.nurse(self.terms.offerer),
            "colleague": names.nurse(self.terms.colleague),
        }


class SwapAsked(SwapEvent, kind="swap.asked"):
    sentence = _("Asked for a swap: %(swap)s")


class SwapAccepted(SwapEvent, kind="swap.accepted"):
    sentence = _("Accepted a swap: %(swap)s")


class SwapDeclined(SwapEvent, kind="swap.declined"):
    sentence = _("Declined a swap: %(swap)s")


class SwapWithdrawn(SwapEvent, kind="swap.withdrawn"):
    sentence = _("Withdrew a swap: %(swap)s")


class SwapRefused(SwapEvent, kind="swap.refused"):
    sentence = _("Did not approve a swap: %(swap)s")


class Swapped(SwapEvent, kind="swap.approved"):
    sentence = _("Swap: %(swap)s")


class SwappedInPerson(SwapEvent, kind="swap.approved_in_person"):
    sentence = _("Swap, agreed in person: %(swap)s")


class SwapLapsed(SwapEvent, kind="swap.lapsed"):
    lapse: Swap.Lapse
    sentence = _("A swap lapsed: %(swap)s. %(why)s")

    def blanks(self, names: Names) -> dict[str, object]:
        return {**super().blanks(names), "why": self.lapse.label}


class SwapNotice(SwapEvent, NoticeEvent):
    """“Nurse 03 takes Monday” reads as a fact, so all but an approved swap are called an offer."""

    offer = _("The offer: %(swap)s.")

    def lines(self, names: Names) -> Sequence[str]:
        return [self.offer % self.blanks(names)]


class ClosedSwapNotice(SwapNotice):
    offer = _("The offer was: %(swap)s.")


class AskedNotice(SwapNotice, kind="swap.notice.asked"):
    alternatives: tuple[SwapTerms, ...]
    note: Text
    in_person: bool
    sentence = _("%(offerer)s asks you for a swap")

    def lines(self, names: Names) -> Sequence[str]:
        others = [
            gettext("Or: %(swap)s.") % {"swap": _terms_in_words(terms, names)}
            for terms in self.alternatives
        ]
        if self.in_person:
            how = gettext("If you agree, tell your head nurse.")
        else:
            how = gettext("Answer under “My swaps”.")
        return [*super().lines(names), *others, self.note, how]


class AcceptedNotice(SwapNotice, kind="swap.notice.accepted"):
    sentence = _("%(colleague)s accepted your swap")

    def lines(self, names: Names) -> Sequence[str]:
        return [*super().lines(names), gettext("The shifts stay as they are until it is approved.")]


class WaitingNotice(SwapNotice, kind="swap.notice.waiting"):
    sentence = _("A swap waits for your approval")


class SwapApprovedNotice(SwapNotice, kind="swap.notice.approved"):
    reply: Text
    sentence = _("Your swap is approved")

    def lines(self, names: Names) -> Sequence[str]:
        return [f"{_terms_in_words(self.terms, names)}.", self.reply]


class SwapDeclinedNotice(ClosedSwapNotice, kind="swap.notice.declined"):
    sentence = _("%(colleague)s declined your swap")


class WithdrawnNotice(ClosedSwapNotice, kind="swap.notice.withdrawn"):
    sentence = _("%(offerer)s withdrew a swap")


class RefusedNotice(ClosedSwapNotice, kind="swap.notice.refused"):
    reply: Text
    sentence = _("The head nurse declined your swap")

    def lines(self, names: Names) -> Sequence[str]:
        return [*super().lines(names), self.reply]


class LapsedNotice(ClosedSwapNotice, kind="swap.notice.lapsed"):
    """It gives the terms and the cause of the first of `count` swaps."""

    lapse: Swap.Lapse
    count: int

    def words(self, names: Names) -> str:
        if self.count == 1:
            return gettext("A swap has lapsed")
        return gettext("%(count)d swaps have lapsed") % {"count": self.count}

    def lines(self, names: Names) -> Sequence[str]:
        more = gettext("The others are under “My swaps”.") if self.count > 1 else ""
        return [*super().lines(names), str(self.lapse.label), more]
