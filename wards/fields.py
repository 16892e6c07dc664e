"""Form fields that take values as people type them."""

import re
import unicodedata
from decimal import Decimal
from typing import Any

from django import forms
from django.utils.translation import gettext as _

_GROUPED_OR_DECIMAL = re.compile(r"[1-9]\d{0,2},\d{3}")


class NumberField(forms.DecimalField):
    """Takes `7,5` as well as `7.5`."""

    widget = forms.TextInput(attrs={"inputmode": "decimal", "class": "number"})

    def prepare_value(self, value: Any) -> Any:
        return f"{value.normalize():f}" if isinstance(value, Decimal) else value

    def to_python(self, value: Any) -> Any:
        if isinstance(value, str):
            value = unicodedata.normalize("NFKC", value).strip().replace("\u066b", ".")
            if _GROUPED_OR_DECIMAL.fullmatch(value):
                raise forms.ValidationError(
                    _("%(typed)s can be read in two ways. Write %(whole)s or %(decimal)s."),
                    params={
                        "typed": value,
                        "whole": value.replace(",", ""),
                        "decimal": value.replace(",", "."),
                    },
                )
            value = value.replace(",", ".")
        return super().to_python(value)


class DateInput(forms.DateInput):
    input_type = "date"

    def __init__(self, attrs: dict[str, Any] | None = None) -> None:
        super().__init__(attrs, format="%Y-%m-%d")
