"""Asking a nurse for their priorities."""

from collections.abc import Sequence

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from wards.events import Names
from wards.notices.events import NoticeEvent


class PrioritiesNotice(NoticeEvent, kind="priorities.notice.asked"):
    sentence = _("What matters most to you in a roster?")

    def lines(self, names: Names) -> Sequence[str]:
        return [gettext("Open “My wishes”, then “My priorities”. It takes two minutes.")]
