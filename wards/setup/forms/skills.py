"""Adding, renaming and archiving a level or a further skill."""

from collections.abc import Iterable
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from wards.events import Event
from wards.models import Skill, Ward
from wards.setup import events
from wards.setup.demand_events import DemandEntry, DemandPassedOn, DemandRemoved
from wards.setup.forms.fields import NameField, RowField, is_taken
from wards.setup.forms.merging import Data, MergingForm
from wards.setup.needs import NeedLine, lines_of
from wards.setup.skills import add_skill, archive_skill, free_code, levels_of


class SkillForm(MergingForm):
    def __init__(self, skill: Skill, data: Data) -> None:
        super().__init__(data, auto_id="level-%s" if skill.is_level else "skill-%s")
        self.skill = skill
        kind = _("New level") if skill.is_level else _("New skill")
        self.fields.update(
            name=NameField(label=_("Name") if skill.pk else kind, max_length=40),
            code=NameField(label=_("Short name (optional)"), max_length=6, required=False),
        )
        self.fields["code"].widget.attrs["class"] = "number"
        self.merge({"name": skill.name, "code": skill.code})

    def clean(self) -> dict[str, Any]:
        for other in self.skill.ward.skills.exclude(pk=self.skill.pk or 0):
            for name in self.edited:
                if (text := self.cleaned_data.get(name)) and is_taken(
                    text, [other.name, other.code]
                ):
                    fault = _("%s is called that, and is archived. Restore or rename it.")
                    self.add_error(
                        name, (fault if other.archived else _("%s is called that already.")) % other
                    )
        return self.cleaned_data

    def save(self) -> list[Event]:
        skill, name, code = self.skill, self.cleaned_data["name"], self.cleaned_data["code"]
        if skill.pk is None:
            return [_add(skill.ward, name, code, is_level=skill.is_level)]
        if not self.edited:
            return []
        old = f"{skill.name} ({skill.code})"
        skill.name, skill.code = name, code or free_code(skill.ward, name)
        skill.save(update_fields=["name", "code"])
        return [events.Renamed(old, f"{name} ({skill.code})")]


def _add(ward: Ward, name: str, code: str, *, is_level: bool) -> Event:
    first = is_level and not levels_of(ward).exists()
    add_skill(ward, name, code, is_level=is_level)
    if first:
        return events.FirstLevelAdded(name)
    return events.LevelAdded(name) if is_level else events.SkillAdded(name)


class SkillArchiveForm(forms.Form):
    def __init__(self, skill: Skill, data: Data) -> None:
        super().__init__(data)
        self.skill = skill
        self.has_demand = skill.ward.demands.filter(skill=skill).exists()
        self.heirs = list(levels_of(skill.ward).exclude(pk=skill.pk)) if skill.is_level else []
        if self.heirs:
            self.fields["heir"] = RowField(self.heirs, label=_("Its nurses become"))
        if skill.is_level and self.has_demand:
            moved = _("is added to that level’s") if self.heirs else _("can be met by anyone")
            self.fields["demand"] = forms.ChoiceField(
                label=_("The demand for it"),
                choices=[("keep", moved), ("drop", _("is removed"))],
                initial="keep",
                widget=forms.RadioSelect,
            )

    def save(self) -> list[Event]:
        heir, keep = self.cleaned_data.get("heir"), self.cleaned_data.get("demand") == "keep"
        ward = self.skill.ward
        own = [line for line in lines_of(ward) if line.skill == self.skill]
        archive_skill(self.skill, heir, keep_demand=keep)
        changes: list[Event] = [events.Archived(self.skill.name)]
        if heir:
            changes.append(events.NursesMoved(heir.name))
        if self.has_demand:
            parts = {line.part for line in own}
            heirs = [line for line in lines_of(ward) if line.skill == heir and line.part in parts]
            changes.append(
                DemandPassedOn(_entries(heirs)) if keep else DemandRemoved(_entries(own))
            )
        return changes


def _entries(lines: Iterable[NeedLine]) -> tuple[DemandEntry, ...]:
    return tuple(DemandEntry.of(line, *entry) for line in lines for entry in line.needs.items())
