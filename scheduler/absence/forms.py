import datetime
from typing import Any, cast

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from scheduler.proposals.board import Board
from scheduler.rosters.cells import cell_words
from solvers.roster import DAY_OFF
from wards.leave.forms import EntryForm
from wards.models import Leave, Nurse

LENGTHS = (1, 2, 3, 5, 7)


class SickCallForm(EntryForm):
    days = forms.TypedChoiceField(
        label=_("For how many days?"),
        choices=[(days, str(days)) for days in LENGTHS],
        coerce=int,
        initial=1,
        widget=forms.RadioSelect,
    )

    def __init__(self, board: Board, data: Any = None) -> None:
        period = board.period
        super().__init__(period.ward, data)
        first = min(max(period.start, period.ward.today()), period.end)
        self.initial["first_day"] = first
        self.fields["last_day"].help_text = _("In place of the number of days.")
        nurse = cast("forms.ModelChoiceField[Nurse]", self.fields["nurse"])
        nurse.label = _("Who is absent?")
        if first == period.ward.today():
            nurse.label_from_instance = _with_duty(board, (first - period.start).days)  # type: ignore[method-assign]

    def leave(self) -> Leave:
        values = dict(self.cleaned_data)
        days = values.pop("days")
        if not self["last_day"].data:
            values["last_day"] = values["first_day"] + datetime.timedelta(days - 1)
        return Leave(**values)


def _with_duty(board: Board, today: int) -> Any:
    def label(nurse: Nurse) -> str:
        cell = board.cells[nurse.key][today] if nurse.key in board.cells else DAY_OFF
        if cell == DAY_OFF:
            return nurse.name
        words = {"nurse": nurse.name, "duty": cell_words(board.layout, cell)}
        return gettext("%(nurse)s (today: %(duty)s)") % words

    return label
