"""Forms that two people can have open at once."""

import json
from collections.abc import Mapping
from typing import Any

from django import forms
from django.utils.translation import gettext as _

Data = Mapping[str, Any] | None
_Plain = str | bool | list[str]


class MergingForm(forms.Form):
    """Takes from its user only the fields that they changed.

    The page carries the values it was first shown with. A field sent back untouched takes
    today's value before validation, so what is checked and saved includes other people's
    changes. A field that both changed is refused once, and taken when it is sent again.
    """

    def merge(self, current: Mapping[str, Any]) -> None:
        """Call last in `__init__`, with what is stored now."""
        self.initial = dict(current)
        now = {
            name: _plain(field, field.prepare_value(current.get(name)))
            for name, field in self.fields.items()
        }
        self.edited: list[str] = []
        self.lost_edits = False
        """Whether the user changed a field of a row that someone has removed since."""
        self._clashes: dict[str, _Plain] = {}
        stamp = json.dumps(now, ensure_ascii=False, separators=(",", ":"))
        if self.is_bound:
            self.data = {**self._merged(now), "shown": stamp}
        self.fields["shown"] = forms.CharField(widget=forms.HiddenInput, initial=stamp)

    def _merged(self, now: dict[str, _Plain]) -> dict[str, _Plain]:
        shown = _read(self.data.get("shown")) or now
        self.lost_edits = any(
            self._differs(name, value) for name, value in shown.items() if name not in now
        )
        merged = dict(now)
        for name, field in self.fields.items():
            if name not in shown or field.widget.value_omitted_from_data(self.data, {}, name):
                continue
            typed = _plain(field, field.widget.value_from_datadict(self.data, {}, name))
            if typed not in (shown[name], now[name]):
                merged[name] = typed
                self.edited.append(name)
                if shown[name] != now[name]:
                    self._clashes[name] = now[name]
        return merged

    def _differs(self, name: str, shown: object) -> bool:
        if isinstance(shown, bool):
            return shown != (name in self.data)
        return isinstance(shown, str) and self.data.get(name, shown) != shown

    def full_clean(self) -> None:
        super().full_clean()
        for name, theirs in self._clashes.items():
            self.add_error(
                name,
                _("Someone has just changed this to “%s”. Save again to replace that with yours.")
                % _in_words(self.fields[name], theirs),
            )


def _plain(field: forms.Field, value: Any) -> _Plain:
    if isinstance(field, forms.BooleanField):
        return bool(value)
    if getattr(field.widget, "allow_multiple_selected", False):
        return sorted(str(each) for each in value or ())
    return "" if value is None else str(value)


def _read(stamp: str | None) -> dict[str, Any]:
    try:
        shown = json.loads(stamp or "")
    except (ValueError, RecursionError):
        return {}
    return shown if isinstance(shown, dict) else {}


def _in_words(field: forms.Field, value: _Plain) -> str:
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    labels = {str(key): str(label) for key, label in getattr(field, "choices", ())}
    values = value if isinstance(value, list) else [value]
    return ", ".join(labels.get(each, each) for each in values)
