import math
from collections.abc import Mapping, Sequence
from decimal import Decimal
from itertools import combinations

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from wards.fields import NumberField
from wards.priorities.concerns import CONCERNS
from wards.priorities.survey import question, ratio_of

_DEGREES = {
    2: _("A little more (2×): %(concern)s"),
    3: _("Clearly more (3×): %(concern)s"),
    5: _("Much more (5×): %(concern)s"),
    7: _("Very much more (7×): %(concern)s"),
    9: _("Beyond compare (9×): %(concern)s"),
}
_LEAST_SHARE = Decimal("0.1")


class QuestionsForm(forms.Form):
    def __init__(
        self, data: QueryDict | None, concerns: Sequence[str], answers: Mapping[str, int]
    ) -> None:
        super().__init__(data, initial=dict(answers))
        for pair in combinations(concerns, 2):
            self.fields[question(pair)] = forms.TypedChoiceField(
                label=question_words(pair),
                choices=[("", gettext("Choose…")), *_choices(pair).items()],
                coerce=int,
            )


def question_words(pair: tuple[str, str]) -> str:
    first, second = (CONCERNS[key].name for key in pair)
    return gettext("“%(first)s” or “%(second)s”?") % {"first": first, "second": second}


def nearest_answer(pair: tuple[str, str], ratio: float) -> str:
    choices = _choices(pair)
    return choices[min(choices, key=lambda times: abs(math.log(ratio_of(times) / ratio)))]


def _choices(pair: tuple[str, str]) -> dict[int, str]:
    first, second = ({"concern": CONCERNS[key].name} for key in pair)
    return {
        **{times: text % first for times, text in reversed(_DEGREES.items())},
        1: gettext("Both matter the same"),
        **{-times: text % second for times, text in _DEGREES.items()},
    }


class SharesForm(forms.Form):
    def __init__(self, data: QueryDict | None, shares: Mapping[str, float]) -> None:
        super().__init__(data)
        for key, share in shares.items():
            self.fields[key] = NumberField(
                label=CONCERNS[key].name,
                initial=max(Decimal(f"{100 * share:.1f}"), _LEAST_SHARE),
                min_value=_LEAST_SHARE,
                max_value=100,
            )

    def shares(self) -> dict[str, float]:
        return {key: float(value) for key, value in self.cleaned_data.items()}
