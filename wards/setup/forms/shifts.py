"""A shift, a double, and the names of the parts of the day."""

from collections.abc import Sequence
from typing import Any

from django import forms
from django.db.models import Q
from django.utils.translation import gettext as _

from wards.events import Event
from wards.models import DayPart, Shift, Ward
from wards.models.shifts import TONES
from wards.refusal import Refusal
from wards.setup import events, shifts, times
from wards.setup.forms.fields import ClockField, CountField, NameField, RowField, is_taken
from wards.setup.forms.merging import Data, MergingForm
from wards.setup.labels import LABELS
from wards.setup.names import folded


def _tone_names() -> list[str]:
    return [
        _("Pale blue"),
        _("Pale green"),
        _("Indigo"),
        _("Turquoise"),
        _("Lilac"),
        _("Lime"),
        _("Blue"),
        _("Grey"),
        _("Green"),
        _("Violet"),
    ]


def _shift_fields(parts: Sequence[DayPart]) -> dict[str, forms.Field]:
    return {
        "name": NameField(label=LABELS["name"], max_length=40),
        "code": NameField(
            label=LABELS["code"],
            max_length=3,
            widget=forms.TextInput({"class": "number"}),
            help_text=_("What you type in the roster: up to 3 letters or digits."),
        ),
        "start": ClockField(label=LABELS["start"], help_text=_("Such as 7, 7:30, 0730 or 7pm.")),
        "end": ClockField(label=LABELS["end"], help_text=_("It may be on the next day.")),
        "unpaid_minutes": CountField(
            label=LABELS["unpaid_minutes"], min_value=0, required=False, help_text=_("In minutes.")
        ),
        "night": forms.BooleanField(
            label=LABELS["night"],
            required=False,
            help_text=_("For the policies on nights, and each nurse’s share of them."),
        ),
        "tone": forms.TypedChoiceField(
            label=LABELS["tone"],
            choices=list(enumerate(_tone_names())),
            coerce=int,
            widget=forms.RadioSelect,
        ),
        "covers": forms.MultipleChoiceField(
            label=LABELS["covers"],
            choices=[(part.pk, part.name) for part in parts],
            required=False,
            widget=forms.CheckboxSelectMultiple,
        ),
        "own_part": forms.BooleanField(label=LABELS["own_part"], required=False),
    }


class ShiftForm(MergingForm):
    _PLAIN = ("name", "code", "start", "night", "tone")

    def __init__(self, ward: Ward, shift: Shift | None, data: Data) -> None:
        super().__init__(data)
        self.ward, self.shift = ward, shift or Shift(ward=ward)
        self.others = list(ward.shifts.exclude(pk=self.shift.pk or 0))
        self.parts = list(ward.dayparts.filter(archived=False))
        self.fields.update(_shift_fields(self.parts))
        self.merge(
            self._values_of(shift) if shift else {"tone": self._rarest_tone(), "own_part": True}
        )

    def _values_of(self, shift: Shift) -> dict[str, Any]:
        return {
            **{name: getattr(shift, name) for name in (*self._PLAIN, "end", "unpaid_minutes")},
            "covers": [part.pk for part in shift.covers.filter(archived=False)],
        }

    def _rarest_tone(self) -> int:
        used = [shift.tone for shift in self.others if not shift.archived]
        return min(range(TONES), key=used.count)

    def _covered(self) -> list[DayPart]:
        return [part for part in self.parts if str(part.pk) in self.cleaned_data["covers"]]

    def clean_code(self) -> str:
        code: str = self.cleaned_data["code"]
        if not code.isalnum():
            raise forms.ValidationError(_("Use only letters and digits."))
        for other in self.others:
            if folded(other.code) == folded(code):
                fault = _("The archived shift %s has that letter. Restore it or change its letter.")
                raise forms.ValidationError(
                    (fault if other.archived else _("%s has that letter already.")) % other
                )
        return code

    def clean_name(self) -> str:
        name: str = self.cleaned_data["name"]
        if is_taken(name, (other.name for other in self.others if not other.archived)):
            raise forms.ValidationError(_("Another shift is called that already."))
        return name

    def clean(self) -> dict[str, Any]:
        values = self.cleaned_data
        if self.shift.pk is None:
            try:
                shifts.check_room(self.ward)
            except Refusal as refusal:
                self.add_error(None, str(refusal))
        if values.keys() >= {"start", "end", "unpaid_minutes", "covers"}:
            values["minutes"] = times.length(values["start"], values["end"])
            if (values["unpaid_minutes"] or 0) >= values["minutes"]:
                self.add_error("unpaid_minutes", _("The break must be shorter than the shift."))
            if self.shift.pk and {"start", "end", "covers"} & set(self.edited):
                self._check_doubles(values["start"], values["minutes"])
        return values

    def _check_doubles(self, start: int, minutes: int) -> None:
        changed = Shift(name=self.shift.name, start=start, minutes=minutes)
        for double in shifts.doubles_with(self.shift):
            other = double.second if double.first == self.shift else double.first
            if fault := shifts.double_fault(changed, self._covered(), other):
                self.add_error(None, _("%s Remove that double first.") % fault)

    def save(self) -> list[Event]:
        shift, values = self.shift, self.cleaned_data
        is_new = shift.pk is None
        if is_new:
            shift.position = shifts.open_place(self.ward.shifts.all(), Q(start__gt=values["start"]))
        elif not self.edited:
            return []
        else:
            self._rename_own_part(values["name"])
        for name in (*self._PLAIN, "minutes"):
            setattr(shift, name, values[name])
        shift.unpaid_minutes = values["unpaid_minutes"] or 0
        shift.save()
        shift.covers.remove(*self.parts)
        shift.covers.add(*self._covered())
        saved = events.ShiftTimes.of(shift)
        change = events.ShiftAdded(saved) if is_new else events.ShiftChanged(saved, (*self.edited,))
        if values["own_part"]:
            part = shifts.part_named(self.ward, shift.name, shift.start)
            shift.covers.add(part)
            if part not in self._covered() and part.demands.exists():
                return [change, events.DayPartReused(part.name)]
        return [change]

    def _rename_own_part(self, name: str) -> None:
        """A part of the day that is named after the shift is renamed with it."""
        if not is_taken(name, (part.name for part in self.parts)):
            self.shift.covers.filter(name=self.shift.name).update(name=name)


class DoubleForm(forms.Form):
    def __init__(self, in_use: Sequence[Shift], data: Data) -> None:
        super().__init__(data)
        self.fields.update(
            first=RowField(in_use, label=_("One shift")),
            second=RowField(in_use, label=_("The other")),
        )
        if len(in_use) > 1:
            self.initial["second"] = in_use[1].pk

    def clean(self) -> dict[str, Any]:
        one, other = self.cleaned_data.get("first"), self.cleaned_data.get("second")
        if one and one == other:
            raise forms.ValidationError(_("Choose two different shifts."))
        if one and other and (fault := shifts.double_fault(one, list(one.covers.all()), other)):
            raise forms.ValidationError(fault)
        return self.cleaned_data

    def save(self) -> list[Event]:
        double = shifts.allow_double(self.cleaned_data["first"], self.cleaned_data["second"])
        return [events.DoubleAllowed(double.first.name, double.second.name)]


class PartsForm(MergingForm):
    def __init__(self, parts: Sequence[DayPart], data: Data) -> None:
        super().__init__(data)
        self.parts = {f"part{part.pk}": part for part in parts}
        for name, part in self.parts.items():
            self.fields[name] = NameField(max_length=40)
            self.fields[name].widget.attrs["aria-label"] = _("Name of %s") % part
        self.merge({name: part.name for name, part in self.parts.items()})

    def rows(self) -> list[tuple[DayPart, forms.BoundField]]:
        return [(part, self[name]) for name, part in self.parts.items()]

    def clean(self) -> dict[str, Any]:
        names = {name: self.cleaned_data.get(name, "") for name in self.parts}
        for name in self.edited:
            if names[name] and is_taken(names[name], (names[key] for key in names if key != name)):
                self.add_error(name, _("Another part of the day is called that."))
        return self.cleaned_data

    def save(self) -> list[Event]:
        changes: list[Event] = []
        for name in self.edited:
            part, new = self.parts[name], self.cleaned_data[name]
            changes.append(events.Renamed(part.name, new))
            part.name = new
            part.save(update_fields=["name"])
        return changes
