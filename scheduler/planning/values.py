"""The values that one variable takes in a batch, as people type them."""

import re
from decimal import Decimal
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from scheduler.planning.variables import Variable
from wards.fields import NumberField

MOST_VALUES = 25
LONGEST_TEXT = 200
_DECIMALS = 3
_STEPS_OF_A_WEIGHT = 4


def range_text(first: object, last: object, step: object = None) -> str:
    to, by = _range_words()
    return f"{first} {to} {last}" + (f" {by} {step}" if step else "")


def _range_words() -> tuple[str, str]:
    return pgettext("0 to 1 by 0.1", "to"), pgettext("0 to 1 by 0.1", "by")


class ValuesField(forms.Field):
    """Takes `4`, `4, 6, 9`, `4 to 9` and `0 to 1 by 0.1`."""

    def __init__(self, variable: Variable, **options: Any) -> None:
        widget = forms.TextInput(attrs={"autocomplete": "off", "maxlength": LONGEST_TEXT})
        super().__init__(label=variable.label, required=False, widget=widget, **options)
        self._whole, self._limits = variable.topic != "weight", variable.limits

    def to_python(self, value: Any) -> list[Decimal]:
        text = str(value or "").replace("−", "-").casefold()
        # Where there can be decimals, a comma between digits marks them.
        words = re.sub(r"[,;]" if self._whole else r";|,(?!\d)", " ", text).split()
        if len(text) > LONGEST_TEXT or len(words) > MOST_VALUES:
            raise self._too_many()
        to, by = _range_words()
        if (len(words), *words[1::2]) in ((3, to), (5, to, by)):
            first, last = sorted(map(self._value, words[0:3:2]))
            return self._range(first, last, self._number(words[4]) if words[4:] else None)
        return list(dict.fromkeys(map(self._value, words)))

    def _range(self, first: Decimal, last: Decimal, step: Decimal | None) -> list[Decimal]:
        if step is None:
            even = round((last - first) / _STEPS_OF_A_WEIGHT, _DECIMALS + 2)
            step = even if even and not self._whole else Decimal(1)
        if step <= 0:
            raise forms.ValidationError(_("The step must be more than 0."))
        count = int((last - first) / step) + 1
        if count > MOST_VALUES:
            raise self._too_many()
        return list(dict.fromkeys(round(first + n * step, _DECIMALS) for n in range(count)))

    def _value(self, word: str) -> Decimal:
        number, (least, most) = self._number(word), self._limits
        if not least <= number <= most:
            text = _("%(typed)s does not lie between %(least)s and %(most)s.")
            raise forms.ValidationError(text % {"typed": word, "least": least, "most": most})
        return number

    def _number(self, word: str) -> Decimal:
        if not re.fullmatch(r"[+-]?(\d{1,9}|\d{0,9}[.,٫]\d{1,9})", word):
            text = _("“%(typed)s” is not a number. Write “4”, “4, 6, 9” or “%(range)s”.")
            raise forms.ValidationError(text % {"typed": word, "range": range_text(4, 9)})
        number: Decimal = NumberField().to_python(word)
        if self._whole and number % 1:
            raise forms.ValidationError(_("%(typed)s is not a whole number.") % {"typed": word})
        if round(number, _DECIMALS) != number:
            raise forms.ValidationError(_("%(typed)s has more than 3 decimals.") % {"typed": word})
        return number + 0

    def _too_many(self) -> forms.ValidationError:
        return forms.ValidationError(_("Give at most %d values.") % MOST_VALUES)
