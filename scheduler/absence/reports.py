"""What the head nurse reads after shifts have come off the roster, or gone back."""

from collections.abc import Sequence

from django.contrib import messages
from django.http import HttpRequest
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduler.absence.calls import TakenOff
from scheduler.absence.returning import Returned
from scheduler.models import LostShift


def lost_words(lost: Sequence[LostShift]) -> str:
    if count := sum(row.needed for row in lost):
        return ngettext("%d shift fell open.", "%d shifts fell open.", count) % count
    return _("No replacement is needed.") if lost else _("No shift had to come off the roster.")


def linked(sentence: str, label: str, route: str, period_id: int) -> str:
    return format_html('{} <a href="{}">{}</a>', sentence, reverse(route, args=[period_id]), label)


def warn_of_drafts(request: HttpRequest, taken: Sequence[TakenOff]) -> None:
    for period, _lost, warnings in taken:
        if warnings:
            text = linked(" ".join(warnings), _("Open the draft"), "roster", period.pk)
            messages.warning(request, text)


def report_returned(request: HttpRequest, opening: str, returned: Returned) -> None:
    sentences = [opening]
    if count := returned.shifts:
        text = ngettext("They have %d shift back.", "They have %d shifts back.", count)
        sentences.append(text % count)
    if returned.undone:
        sentences.append(_("The cover is undone: %s.") % "; ".join(returned.undone))
    if text := " ".join(sentences).strip():
        messages.success(request, text)
    for period, sentence in returned.left:
        messages.warning(request, linked(sentence, _("Open the roster"), "roster", period.pk))
    for period, sentence in returned.agency:
        label = _("Remove the booking")
        messages.warning(request, linked(sentence, label, "open-shifts", period.pk))
