import contextlib
from collections.abc import Iterator
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from scheduler.jobs.limits import DEFAULT_SECONDS, MOST_SECONDS
from solvers.methods import SOLVERS
from wards.fields import NumberField
from wards.refusal import Refusal


@contextlib.contextmanager
def refusal_on(form: forms.BaseForm) -> Iterator[None]:
    """A job that is refused in the block becomes an error of the form, which keeps its values."""
    try:
        yield
    except Refusal as refusal:
        form.add_error(None, str(refusal))


class SearchForm(forms.Form):
    """The settings of a search. Every field may be left out."""

    time_limit = NumberField(
        label=_("Time limit in seconds"),
        help_text=_("From 1 to 600. It ends sooner once no better roster can exist."),
        required=False,
        initial=DEFAULT_SECONDS,
        min_value=1,
        max_value=MOST_SECONDS,
    )
    solver = forms.ChoiceField(
        label=_("Method"),
        required=False,
        choices=[(name, _("Automatic") if name == "auto" else name) for name in SOLVERS],
    )
    seed = forms.IntegerField(
        label=_("Seed"),
        help_text=_("Another number sends the search along another path."),
        required=False,
        initial=0,
        min_value=0,
        max_value=999_999,
    )

    def options(self) -> dict[str, Any]:
        return {name: value for name, value in self.cleaned_data.items() if value}

    def complaints(self) -> list[str]:
        return [f"{field.label}: {error}" for field in self for error in field.errors]
