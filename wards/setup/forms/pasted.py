"""Adding nurses from a pasted list."""

from decimal import Decimal
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from solvers.checks import MAX_NURSES
from wards.models import Nurse, Skill, Ward
from wards.setup.forms.fields import RowField
from wards.setup.forms.merging import Data
from wards.setup.names import folded
from wards.setup.pasting import Entry, on_line, read_list
from wards.setup.refusal import Refusal
from wards.setup.skills import MOST_SKILLS, add_skill, levels_of
from wards.setup.staff import add_nurses, check_room

_LONGEST_LIST = 200 * MAX_NURSES
_LONGEST_LEVEL = 40
_MOST_NAMED = 12


def listed(texts: list[str]) -> list[str]:
    """The first few, and how many more there are."""
    more = len(texts) - _MOST_NAMED
    return texts if more <= 0 else [*texts[:_MOST_NAMED], _("and %d more") % more]


class PasteForm(forms.Form):
    """Repeated names and unknown levels each bring up a question, and only then."""

    def __init__(self, ward: Ward, data: Data) -> None:
        super().__init__(data, auto_id="paste-%s")
        self.ward = ward
        self.levels = list(levels_of(ward))
        self.entries: list[Entry] = []
        self.new_levels: list[str] = []
        self.left_out: list[str] = []
        self.fields["names"] = forms.CharField(
            label=_("Names, one a line"),
            strip=False,
            max_length=_LONGEST_LIST,
            widget=forms.Textarea({"rows": 8, "dir": "auto", "spellcheck": "false"}),
            help_text=_(
                "Type them, or paste from a document or a spreadsheet. A level, a contract (80% or "
                "30 h) and an email can follow the name, in columns or after commas."
            ),
            error_messages={"max_length": _("That is too long. A ward has at most 1,000 nurses.")},
        )
        # A browser would silently cut a longer paste short.
        del self.fields["names"].widget.attrs["maxlength"]
        if self.levels:
            self.fields["level"] = RowField(
                self.levels, label=_("Their level"), help_text=_("Unless a line names its own.")
            )

    def clean_names(self) -> str:
        text: str = self.cleaned_data["names"]
        if sum(bool(line.strip()) for line in text.splitlines()) > 2 * MAX_NURSES:
            raise forms.ValidationError(self.fields["names"].error_messages["max_length"])
        self.entries, faults = read_list(text, _by_name(self.levels))
        if faults or not self.entries:
            raise forms.ValidationError([*listed(faults)] or _("There is no name in this."))
        return text

    def clean(self) -> dict[str, Any]:
        if "names" in self.cleaned_data:
            self._settle_repeats()
            self._settle_levels()
            try:
                check_room(self.ward, len(self.entries))
            except Refusal as refusal:
                self.add_error("names", str(refusal))
        return self.cleaned_data

    def _ask(self, name: str, field: forms.Field, faults: list[str]) -> Any:
        """The answer to a question. Until it is given, the faults stop the form."""
        self.fields[name] = field
        try:
            return field.clean(self[name].data)
        except forms.ValidationError:
            self.add_error("names", forms.ValidationError([*listed(faults)]))
            return None

    def _settle_repeats(self) -> None:
        where = {
            folded(name): _("%s is among those who have left, and can be restored.")
            if archived
            else _("%s is on the staff list already.")
            for name, archived in self.ward.nurses.values_list("name", "archived")
        }
        repeats = {}
        for entry in self.entries:
            if (key := folded(entry.name)) in where:
                repeats[entry.line] = on_line(entry.line, where[key] % entry.name)
            where.setdefault(key, _("%%s is on line %d too.") % entry.line)
        if not repeats:
            return
        question = forms.ChoiceField(
            label=_("The repeated names are"),
            choices=[
                ("skip", _("the same people: leave them out")),
                ("add", _("different people: add them all")),
            ],
            widget=forms.RadioSelect,
        )
        if self._ask("repeats", question, list(repeats.values())) != "add":
            self.left_out = [entry.name for entry in self.entries if entry.line in repeats]
            self.entries = [entry for entry in self.entries if entry.line not in repeats]
        self._optional("repeats")

    def _settle_levels(self) -> None:
        known = _by_name(list(self.ward.skills.all()))
        unknown: dict[str, Entry] = {}
        for entry in self.entries:
            if entry.level and known.get(folded(entry.level)) not in self.levels:
                unknown.setdefault(folded(entry.level), entry)
        if not unknown:
            return
        self.new_levels = [entry.level for entry in unknown.values()]
        faults = [
            on_line(entry.line, _("“%s” is not one of this ward’s levels.") % entry.level)
            for entry in unknown.values()
        ]
        faults.insert(
            0, _("A name must be in one column. Other text beside it is read as a level.")
        )
        too_long = any(len(name) > _LONGEST_LEVEL for name in self.new_levels)
        if too_long or unknown.keys() & known.keys() or len(unknown) > MOST_SKILLS // 3:
            self.add_error("names", forms.ValidationError([*listed(faults)]))
            return
        question = forms.BooleanField(
            label=_("Add as new levels: %s") % ", ".join(self.new_levels),
            help_text=_("They rank in this order, below the ward’s others.")
            if self.levels
            else _("They rank in this order. Nurses without one get the first."),
        )
        self._ask("new_levels", question, faults)
        self._optional("new_levels")

    def _optional(self, name: str) -> None:
        """Mending the list is an answer too, so the browser must not insist."""
        self.fields[name].required = False

    def save(self) -> str:
        added = [add_skill(self.ward, name, is_level=True) for name in self.new_levels]
        levels = _by_name(self.levels + added)
        usual = self.cleaned_data.get("level") or next(iter(added), None)
        nurses = [
            Nurse(
                ward=self.ward,
                name=entry.name,
                email=entry.email,
                level=levels.get(folded(entry.level), usual),
                contract_percent=round(entry.percent or Decimal(100), 2),
                contract_hours=entry.hours and round(entry.hours, 2),
            )
            for entry in self.entries
        ]
        add_nurses(self.ward, nurses)
        return self._summary()

    def _summary(self) -> str:
        names = [entry.name for entry in self.entries]
        text = ngettext("Added %d nurse", "Added %d nurses", len(names)) % len(names)
        if names:
            text += ": " + "; ".join(listed(names))
        if self.new_levels:
            text += ". " + _("New levels: %s") % ", ".join(self.new_levels)
        if self.left_out:
            text += ". " + _("Left out as repeats: %s") % "; ".join(listed(self.left_out))
        return text


def _by_name(skills: list[Skill]) -> dict[str, Skill]:
    """By name and by short name. A level in use wins over anything else of that name."""
    ranked = sorted(skills, key=lambda skill: skill.is_level and not skill.archived)
    return {folded(text): skill for skill in ranked for text in (skill.code, skill.name) if text}
