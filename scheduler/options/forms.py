from collections.abc import Sequence
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from scheduler.jobs.forms import SearchForm
from scheduler.options.axes import TradeOffAxis
from solvers.methods import TRADE_OFFS

DEFAULT_METHOD = "augmecon"
DEFAULT_SECONDS = 60
FEWEST_AXES, MOST_AXES = 2, 5


class OptionsForm(SearchForm):
    axes = forms.MultipleChoiceField(
        label=_("What to weigh against each other"),
        widget=forms.CheckboxSelectMultiple,
        required=False,
        error_messages={"invalid_choice": _("The ward's policies have changed. Choose again.")},
    )
    solver = forms.ChoiceField(
        label=_("Method"), required=False, choices=[(name, name.upper()) for name in TRADE_OFFS]
    )

    def __init__(self, axes: Sequence[TradeOffAxis], data: Any = None, **last: Any) -> None:
        """`last` is what was asked the last time."""
        keys = [axis.key for axis in axes]
        traded = last.pop("traded", ())
        again = [key for key in keys if key in traded]
        usual = {"solver": DEFAULT_METHOD, "time_limit": DEFAULT_SECONDS}
        ticked = again if len(again) >= FEWEST_AXES else keys[:MOST_AXES]
        super().__init__(data, initial={**usual, **last, "axes": ticked})
        field = self.fields["axes"]
        assert isinstance(field, forms.MultipleChoiceField)
        field.choices = [(axis.key, axis.name) for axis in axes]
        if len(axes) > FEWEST_AXES:
            field.help_text = gettext(
                "Tick two to five. What you leave out still counts, as much as your policies say."
            )
        self.fields["time_limit"].help_text = gettext("From 1 to 600.")

    def clean_axes(self) -> list[str]:
        axes = sorted(set(self.cleaned_data["axes"]))
        if not FEWEST_AXES <= len(axes) <= MOST_AXES:
            raise forms.ValidationError(gettext("Tick at least two, and at most five."))
        return axes

    def settings(self) -> dict[str, Any]:
        data = self.cleaned_data
        return {
            "solver": data["solver"] or DEFAULT_METHOD,
            "time_limit": float(data["time_limit"] or DEFAULT_SECONDS),
            "seed": data["seed"] or 0,
        }
