"""The base of the events that nurses are told of, and passing those on in person."""

from collections.abc import Sequence

from django.utils.text import get_text_list
from django.utils.translation import gettext_lazy as _

from wards.events import Event, Names, NurseId


class NoticeEvent(Event):
    """Its words are the notice's subject."""

    def lines(self, names: Names) -> Sequence[str]:
        """The text under the subject. Empty lines are left out."""
        return ()


class NoticesPassedOn(Event, kind="notices.passed_on"):
    nurses: tuple[NurseId, ...]
    sentence = _("Passed on the notices of %(nurses)s in person")

    def blanks(self, names: Names) -> dict[str, object]:
        return {"nurses": get_text_list([names.nurse(pk) for pk in self.nurses], _("and"))}
