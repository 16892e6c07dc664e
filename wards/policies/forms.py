"""A policy as a sentence to fill in, and the weights of a ward's objectives."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.html import escape, format_html
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from wards.fields import NumberField
from wards.models import Policy, Ward
from wards.policies import KINDS
from wards.policies.blanks import WardNames
from wards.policies.goals import GOALS, IMPORTANCES, importance_words

MOST_POLICIES = 200
MOST_WEIGHT = 1000


def fill(sentence: object, parts: Mapping[str, SafeString]) -> SafeString:
    """A sentence as HTML, with markup in its blanks."""
    return mark_safe(escape(sentence) % parts)


class PolicyForm(forms.Form):
    def __init__(self, data: QueryDict | None, policy: Policy) -> None:
        super().__init__(data)
        self.policy, self.kind = policy, KINDS[policy.kind]
        self.names = WardNames.of(policy.ward)
        for blank in self.kind.blanks.values():
            self.fields.update(blank.fields(blank.stored(policy.values), self.names))
        self._blank_fields = list(self.fields)
        self._add_strength()
        self._add_who()

    def _add_strength(self) -> None:
        if self.kind.can_be_must:
            self.fields["strength"] = forms.ChoiceField(
                label=_("How strict is it?"),
                choices=[
                    ("must", _("Must: no generated roster breaks it")),
                    ("prefer", _("Prefer: kept wherever possible")),
                ],
                initial="must" if self.policy.must else "prefer",
                widget=forms.RadioSelect,
            )
        current = Decimal(self.policy.weight).normalize()
        weights = sorted({*map(Decimal, IMPORTANCES), current})
        self.fields["importance"] = forms.TypedChoiceField(
            label=_("Importance"),
            choices=[(f"{weight.normalize():f}", importance_words(weight)) for weight in weights],
            initial=f"{current:f}",
            coerce=Decimal,
            widget=forms.RadioSelect,
            help_text=_("Each step counts about three times as much as the one before."),
        )

    def _add_who(self) -> None:
        if not self.kind.fewest_chosen:
            self.fields["who"] = forms.ChoiceField(
                label=_("Who is it for?"),
                choices=[("everyone", _("Everyone")), ("chosen", _("Chosen nurses"))],
                initial="everyone" if self.policy.for_everyone else "chosen",
                widget=forms.RadioSelect,
            )
        staff = self.policy.ward.nurses.filter(archived=False).in_bulk()
        self.fields["nurses"] = forms.TypedMultipleChoiceField(
            choices=[(nurse.pk, nurse.name) for nurse in staff.values()],
            coerce=lambda pk: staff[int(pk)],
            label=self.kind.chosen_label,
            required=False,
            initial=[nurse.pk for nurse in self.policy.nurses.all()] if self.policy.pk else [],
            widget=forms.CheckboxSelectMultiple,
        )

    def title(self) -> str:
        return str(self.kind.label)

    def hints(self) -> list[str]:
        hints = (self.kind.help, *(blank.hint(self.names) for blank in self.kind.blanks.values()))
        return [str(hint) for hint in hints if hint]

    def sentence(self) -> SafeString:
        inputs = {name: self._input(name) for name in self._blank_fields}
        blanks = {name: fill(blank.frame(), inputs) for name, blank in self.kind.blanks.items()}
        return fill(self.kind.sentence, blanks)

    def _input(self, name: str) -> SafeString:
        field = self[name]
        if field.use_fieldset:
            markup = '<div class="ticks" role="group" aria-label="{}">{}</div>'
            return format_html(markup, field.label, field)
        return field.as_widget(attrs={"aria-label": str(field.label)})

    def blanks(self) -> list[forms.BoundField]:
        return [self[name] for name in self._blank_fields]

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if self.errors:
            return data
        data["values"] = {name: blank.cleaned(data) for name, blank in self.kind.blanks.items()}
        fewest = max(1, self.kind.fewest_chosen)
        if data.get("who") == "everyone":
            data["nurses"] = []
        elif len(data["nurses"]) < fewest:
            text = ngettext(
                "Tick at least %(count)s nurse.", "Tick at least %(count)s nurses.", fewest
            )
            self.add_error("nurses", text % {"count": fewest})
        elif any(nurse.key in data.get("preceptors", ()) for nurse in data["nurses"]):
            self.add_error("nurses", _("A nurse cannot be both a trainee and a preceptor."))
        if not self.policy.pk and self.policy.ward.policies.count() >= MOST_POLICIES:
            text = _("A ward has at most %(count)s policies. Remove one first.")
            raise forms.ValidationError(text % {"count": MOST_POLICIES})
        return data

    def filled_policy(self) -> Policy:
        """Not yet saved, and without its nurses."""
        policy, data = self.policy, self.cleaned_data
        policy.values, policy.weight = data["values"], data["importance"]
        policy.must = data.get("strength") == "must"
        policy.for_everyone = data.get("who") == "everyone"
        return policy


class WeightsForm(forms.Form):
    def __init__(self, data: QueryDict | None, ward: Ward, goals: Iterable[str]) -> None:
        super().__init__(data)
        weights = dict(ward.objectives.values_list("key", "weight"))
        for key in goals:
            self.fields[key] = NumberField(
                label=GOALS[key].name,
                initial=weights.get(key, Decimal(1)),
                min_value=0,
                max_value=MOST_WEIGHT,
                decimal_places=3,
            )
