"""A new ward, its name and who runs it."""

from typing import Any

from django import forms
from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from wards.events import Event
from wards.models import User, Ward
from wards.presets import PRESETS, create_ward
from wards.setup import events
from wards.setup.forms.fields import NameField, RowField, is_taken, time_zone_field
from wards.setup.forms.merging import Data, MergingForm


def _name_field() -> NameField:
    return NameField(label=_("Name of the ward"), max_length=100)


def name_fault(name: str, but: Ward | None = None) -> str | None:
    others = Ward.objects.filter(archived=False).exclude(pk=but.pk if but else 0)
    if is_taken(name, others.values_list("name", flat=True)):
        return _("There is a ward called %s already.") % name
    return None


def _account_label(user: User) -> str:
    return user.username if str(user) == user.username else f"{user} ({user.username})"


def _likely_heads(ward: Ward) -> QuerySet[User]:
    """All but those who are only nurses of other wards, of whom a hospital has thousands."""
    leads = Q(is_superuser=True) | Q(led_wards__isnull=False)
    return User.objects.filter(leads | Q(posts__isnull=True) | Q(posts__ward=ward), is_active=True)


class NewWardForm(forms.Form):
    def __init__(self, user: User, data: Data) -> None:
        super().__init__(data)
        accounts = list(User.objects.filter(is_active=True).order_by("first_name", "username"))
        head = RowField(
            accounts,
            label=_("Who runs it"),
            initial=user.pk,
            help_text=_("You can add more head nurses later."),
        )
        head.choices = [
            (each.pk, _("Me") if each == user else _account_label(each)) for each in accounts
        ]
        self.fields.update(
            name=_name_field(),
            preset=forms.ChoiceField(
                choices=[(key, preset.name) for key, preset in PRESETS.items()],
                initial=next(iter(PRESETS)),
                widget=forms.RadioSelect,
            ),
            time_zone=time_zone_field(),
            head=head,
        )
        self.fields["name"].widget.attrs["autofocus"] = True
        if not self.is_bound:
            self.fields["time_zone"].widget.attrs["data-from-browser"] = True

    def cards(self) -> list[tuple[Any, Any]]:
        """Each preset's radio button, with the preset."""
        return list(zip(self["preset"], PRESETS.values(), strict=True))

    def clean_name(self) -> str:
        name: str = self.cleaned_data["name"]
        if fault := name_fault(name):
            raise forms.ValidationError(fault)
        return name

    def save(self) -> Ward:
        ward = create_ward(self.cleaned_data["preset"], self.cleaned_data["name"])
        ward.time_zone = self.cleaned_data["time_zone"]
        ward.save(update_fields=["time_zone"])
        ward.heads.add(self.cleaned_data["head"])
        return ward


class WardForm(MergingForm):
    def __init__(self, ward: Ward, data: Data) -> None:
        super().__init__(data)
        self.ward = ward
        heads = set(ward.heads.values_list("pk", flat=True))
        accounts = sorted(
            User.objects.filter(Q(pk__in=_likely_heads(ward)) | Q(pk__in=heads)),
            key=lambda user: (user.pk not in heads, str(user).casefold()),
        )
        self.fields.update(
            name=_name_field(),
            heads=forms.MultipleChoiceField(
                label=_("Head nurses"),
                choices=[(user.pk, _account_label(user)) for user in accounts],
                required=False,
                widget=forms.CheckboxSelectMultiple,
                help_text=_(
                    "They set the ward up, make its rosters and see wages and leave. "
                    "To choose a nurse of another ward, open them under Accounts."
                ),
            ),
        )
        self.merge({"name": ward.name, "heads": list(heads)})

    def clean_name(self) -> str:
        name: str = self.cleaned_data["name"]
        if "name" in self.edited and (fault := name_fault(name, but=self.ward)):
            raise forms.ValidationError(fault)
        return name

    def save(self) -> list[Event]:
        changes: list[Event] = []
        if "name" in self.edited:
            changes.append(events.Renamed(self.ward.name, self.cleaned_data["name"]))
            self.ward.name = self.cleaned_data["name"]
            self.ward.save(update_fields=["name"])
        if "heads" in self.edited:
            self.ward.heads.set(self.cleaned_data["heads"])
            heads = self.ward.heads.order_by("pk").values_list("pk", flat=True)
            changes.append(events.HeadsSet(tuple(heads)))
        return changes
