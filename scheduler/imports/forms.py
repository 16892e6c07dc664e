"""The form that takes a spreadsheet, and the questions of its preview."""

import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from scheduler.imports.meanings import NEW, SKIP
from scheduler.imports.questions import FILE, ImportQuestion
from scheduler.models.imports import Spelling
from wards.setup.names import tidy

_ANSWER = re.compile(r"[0-9a-f]{32}")
_LONGEST_ANSWER = 200
_LONGEST_FILE_NAME = 200
# Django refuses a form of more than 1,000 fields, and each name's list holds the whole staff.
_MOST_ASKS = 400
_FEWEST_ASKS = 20
_MOST_OPTIONS = 12_000
_FORMATS = ".xlsx,.xlsm,.xls,.ods,.csv,.tsv,.txt"


class UploadForm(forms.Form):
    file = forms.FileField(
        label=gettext_lazy("A file"), required=False, widget=forms.FileInput({"accept": _FORMATS})
    )
    cells = forms.CharField(
        label=gettext_lazy("Or paste cells"),
        help_text=gettext_lazy("Select the table with its headings, copy it, and paste it here."),
        required=False,
        strip=False,
        widget=forms.Textarea({"rows": 6, "spellcheck": "false", "wrap": "off"}),
    )

    def clean(self) -> None:
        if self.errors:
            return
        file, cells = self.cleaned_data["file"], self.cleaned_data["cells"].strip()
        if not file and not cells:
            raise forms.ValidationError(_("Choose a file, or paste some cells."))

    def spreadsheet(self) -> tuple[str, bytes]:
        """Its name and content. A file comes before cells left from an earlier try."""
        if file := self.cleaned_data["file"]:
            return tidy(file.name)[-_LONGEST_FILE_NAME:] or _("a file"), file.read()
        return "", self.cleaned_data["cells"].encode()


def answers_in(data: Mapping[str, Any], pending_names: Sequence[str] = ()) -> dict[str, str]:
    """Whether an answer is among a question's choices is checked when that is asked again."""
    given = {
        key: data[key]
        for key in data
        if _ANSWER.fullmatch(key)
        and 0 < len(data[key]) <= _LONGEST_ANSWER
        and "\0" not in data[key]
    }
    if data.get("others") in (NEW, SKIP):
        return dict.fromkeys(pending_names, data["others"]) | given
    return given


class Questionnaire(NamedTuple):
    pending: list[ImportQuestion]
    unshown: int
    """Pending questions that come up once these are answered."""
    options: list[ImportQuestion]
    settled: list[ImportQuestion]
    unmatched: int
    """Names without even a suggestion."""


def questionnaire(asks: Sequence[ImportQuestion]) -> Questionnaire:
    ordered = sorted(asks, key=lambda ask: (ask.topic != FILE, ask.topic == Spelling.Topic.NAME))
    pending = [ask for ask in ordered if ask.pending]
    shown = _first_few(pending)
    return Questionnaire(
        pending=shown,
        unshown=len(pending) - len(shown),
        options=[ask for ask in ordered if not ask.pending and ask.topic == FILE],
        settled=_first_few([ask for ask in ordered if not ask.pending and ask.topic != FILE]),
        unmatched=len(unmatched_names(asks)),
    )


def unmatched_names(asks: Sequence[ImportQuestion]) -> list[str]:
    return [ask.key for ask in asks if ask.topic == Spelling.Topic.NAME and ask.basis == "open"]


def _first_few(asks: list[ImportQuestion]) -> list[ImportQuestion]:
    options = 0
    for count, ask in enumerate(asks):
        options += len(ask.choices)
        if count == _MOST_ASKS or (count >= _FEWEST_ASKS and options > _MOST_OPTIONS):
            return asks[:count]
    return asks
