"""One nurse's details, and the main ones of many at once."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from django import forms
from django.utils.translation import gettext as _

from wards.calendar import weekdays
from wards.events import Event
from wards.fields import NumberField
from wards.models import Nurse, Skill, Ward
from wards.setup import events
from wards.setup.forms.fields import (
    DayField,
    NameField,
    RowField,
    WeekdaysField,
    check_order,
    is_taken,
)
from wards.setup.forms.merging import Data, MergingForm
from wards.setup.labels import LABELS
from wards.setup.skills import further_skills_of, levels_of
from wards.setup.staff import MOST_HOURS, MOST_PERCENT, archive_nurse

_MOST_RESTRICTIONS = 200
_TERMS_COLUMNS = (
    "level",
    "works_below_level",
    "contract_percent",
    "contract_hours",
    "seniority",
    "wage",
)


def _terms_fields(levels: Sequence[Skill]) -> dict[str, forms.Field]:
    """What both the table and a nurse's page can set."""
    fields: dict[str, forms.Field] = {}
    if levels:
        fields["level"] = RowField(levels, label=LABELS["level"])
    if len(levels) > 1:
        fields["works_below_level"] = forms.BooleanField(
            label=LABELS["works_below_level"], required=False
        )
    return fields | {
        "contract": NumberField(label=LABELS["contract"], decimal_places=2),
        "unit": forms.ChoiceField(
            label=LABELS["unit"],
            choices=[("percent", _("% of full time")), ("hours", _("hours a week"))],
        ),
        "seniority": NumberField(
            label=LABELS["seniority"], min_value=0, max_value=70, decimal_places=1, required=False
        ),
        "wage": NumberField(
            label=LABELS["wage"],
            min_value=0,
            max_value=10_000_000,
            decimal_places=2,
            required=False,
        ),
    }


def _terms_of(nurse: Nurse) -> dict[str, Any]:
    return {
        "level": nurse.level_id,
        "works_below_level": nurse.works_below_level,
        "contract": nurse.contract_hours or nurse.contract_percent,
        "unit": "hours" if nurse.contract_hours else "percent",
        "seniority": nurse.seniority,
        "wage": nurse.wage,
    }


def _check_contract(form: forms.Form, prefix: str = "") -> None:
    amount, unit = (form.cleaned_data.get(prefix + name) for name in ("contract", "unit"))
    if amount is not None and not 1 <= amount <= (MOST_HOURS if unit == "hours" else MOST_PERCENT):
        form.add_error(
            prefix + "contract",
            _("A contract is 1 to %(percent)d%% or 1 to %(hours)d hours a week.")
            % {"percent": MOST_PERCENT, "hours": MOST_HOURS},
        )


def _set_terms(nurse: Nurse, values: Mapping[str, Any]) -> None:
    nurse.level = values.get("level")
    nurse.works_below_level = values.get("works_below_level", nurse.works_below_level)
    nurse.seniority, nurse.wage = values["seniority"] or Decimal(0), values["wage"]
    if values["unit"] == "hours":
        nurse.contract_hours = values["contract"]
    else:
        nurse.contract_percent, nurse.contract_hours = values["contract"], None


class NurseForm(MergingForm):
    _PLAIN = ("name", "email", "first_day", "last_day", "fixed_days_off")

    def __init__(self, nurse: Nurse, data: Data) -> None:
        super().__init__(data)
        self.nurse = nurse
        self.further = list(further_skills_of(nurse.ward))
        self.fields.update(
            _terms_fields(list(levels_of(nurse.ward))),
            name=NameField(label=LABELS["name"], max_length=100),
            email=forms.EmailField(label=LABELS["email"], required=False, max_length=254),
            first_day=DayField(label=LABELS["first_day"], required=False),
            last_day=DayField(label=LABELS["last_day"], required=nurse.archived),
            fixed_days_off=WeekdaysField(weekdays(nurse.ward), label=LABELS["fixed_days_off"]),
        )
        self.fields["name"].widget.attrs["dir"] = "auto"
        if self.further:
            self.fields["skills"] = forms.MultipleChoiceField(
                label=LABELS["skills"],
                choices=[(skill.pk, skill.name) for skill in self.further],
                required=False,
                widget=forms.CheckboxSelectMultiple,
            )
        held = [skill.pk for skill in nurse.skills.all() if skill in self.further]
        plain = {name: getattr(nurse, name) for name in self._PLAIN}
        self.merge({**_terms_of(nurse), **plain, "skills": held})

    def clean(self) -> dict[str, Any]:
        _check_contract(self)
        check_order(self)
        if len(self.cleaned_data.get("fixed_days_off", ())) == 7:
            self.add_error("fixed_days_off", _("That is every day. For an absence, enter leave."))
        return self.cleaned_data

    def namesake(self) -> bool:
        others = self.nurse.ward.nurses.filter(archived=False).exclude(pk=self.nurse.pk)
        return is_taken(self.nurse.name, others.values_list("name", flat=True))

    def save(self) -> list[Event]:
        if not self.edited:
            return []
        nurse = self.nurse
        _set_terms(nurse, self.cleaned_data)
        for name in self._PLAIN:
            setattr(nurse, name, self.cleaned_data[name])
        nurse.save(update_fields=[*_TERMS_COLUMNS, *self._PLAIN])
        if "skills" in self.edited:
            nurse.skills.remove(*self.further)
            nurse.skills.add(*self.cleaned_data["skills"])
        return [events.NursesChanged((nurse.pk,), tuple(self.edited))]


class StaffTableRow(NamedTuple):
    nurse: Nurse
    cells: dict[str, forms.BoundField]
    skills: list[forms.BoundField]


class StaffTable(MergingForm):
    """A field's name is the nurse's id, a dash and its column."""

    def __init__(
        self, nurses: Sequence[Nurse], levels: Sequence[Skill], further: Sequence[Skill], data: Data
    ) -> None:
        super().__init__(data)
        self.nurses, self.levels, self.further = nurses, levels, further
        self.columns = list(_terms_fields(levels))
        current = {}
        for nurse in nurses:
            fields, values = _terms_fields(levels), _terms_of(nurse)
            for skill in further:
                fields[f"skill{skill.pk}"] = forms.BooleanField(label=skill.name, required=False)
                values[f"skill{skill.pk}"] = skill in nurse.skills.all()
            for column, field in fields.items():
                field.widget.attrs.update(
                    {"aria-label": f"{nurse}: {field.label}", "data-column": column}
                )
                self.fields[f"{nurse.pk}-{column}"] = field
                current[f"{nurse.pk}-{column}"] = values[column]
        self.merge(current)

    def rows(self) -> list[StaffTableRow]:
        return [
            StaffTableRow(
                nurse,
                {column: self[f"{nurse.pk}-{column}"] for column in self.columns},
                [self[f"{nurse.pk}-skill{skill.pk}"] for skill in self.further],
            )
            for nurse in self.nurses
        ]

    def clean(self) -> dict[str, Any]:
        for nurse in self.nurses:
            _check_contract(self, f"{nurse.pk}-")
        return self.cleaned_data

    def save(self) -> list[Event]:
        edited = {name.partition("-")[0] for name in self.edited}
        nurses = [nurse for nurse in self.nurses if str(nurse.pk) in edited]
        if not nurses:
            return []
        for nurse in nurses:
            values = {column: self.cleaned_data[f"{nurse.pk}-{column}"] for column in self.columns}
            _set_terms(nurse, values)
        Nurse.objects.bulk_update(nurses, _TERMS_COLUMNS)
        for skill in self.further:
            held = [nurse for nurse in nurses if self.cleaned_data[f"{nurse.pk}-skill{skill.pk}"]]
            skill.holders.remove(*nurses)
            skill.holders.add(*held)
        columns = dict.fromkeys(name.partition("-")[2] for name in self.edited)
        terms = tuple(column for column in columns if column in self.columns)
        skills = tuple(skill.name for skill in self.further if f"skill{skill.pk}" in columns)
        return [events.NursesChanged(tuple(nurse.pk for nurse in nurses), terms, skills)]


class RestrictionForm(forms.Form):
    def __init__(self, nurse: Nurse, data: Data) -> None:
        super().__init__(data, auto_id="restriction-%s")
        self.nurse = nurse
        self.fields.update(
            shift=RowField(nurse.ward.shifts.filter(archived=False), label=_("Shift")),
            first_day=DayField(label=_("From (optional)"), required=False),
            last_day=DayField(label=_("Until (optional)"), required=False),
        )

    def clean(self) -> dict[str, Any]:
        check_order(self)
        if self.nurse.restrictions.count() >= _MOST_RESTRICTIONS:
            self.add_error("shift", _("A nurse has at most %d of these.") % _MOST_RESTRICTIONS)
        return self.cleaned_data

    def save(self) -> list[Event]:
        if self.nurse.restrictions.filter(**self.cleaned_data).exists():
            return []
        restriction = self.nurse.restrictions.create(**self.cleaned_data)
        return [events.RestrictionAdded(self.nurse.pk, restriction.shift.name)]


class LeavingForm(forms.Form):
    def __init__(self, nurse: Nurse, data: Data) -> None:
        super().__init__(data, auto_id="leaving-%s")
        self.nurse = nurse
        usual = nurse.last_day or nurse.ward.today()
        self.fields["last_day"] = DayField(label=_("Their last day on the ward"), initial=usual)

    def clean(self) -> dict[str, Any]:
        self.cleaned_data["first_day"] = self.nurse.first_day
        check_order(self)
        return self.cleaned_data

    def save(self) -> list[Event]:
        last_day = self.cleaned_data["last_day"]
        archive_nurse(self.nurse, last_day)
        return [events.NurseArchived(self.nurse.pk, last_day)]


class PasteForm(forms.Form):
    """The Staff page's box for new nurses. The import reads what is put in it."""

    def __init__(self, ward: Ward, data: Data = None) -> None:
        super().__init__(data, auto_id="paste-%s")
        self.fields["names"] = forms.CharField(
            label=_("Names, one a line"),
            strip=False,
            widget=forms.Textarea({"rows": 8, "dir": "auto", "spellcheck": "false"}),
            help_text=_(
                "Type them, or paste from a document or a spreadsheet. A level, a contract (80% or "
                "30 h) and an email can follow the name, in columns or after commas."
            ),
        )
        if len(levels := list(levels_of(ward))) > 1:
            self.fields["level"] = RowField(
                levels,
                blank=_("Ask me if a line has none"),
                required=False,
                label=_("Their level"),
                help_text=_("Unless a line names its own."),
            )
