import math
from collections.abc import Iterator, Mapping
from decimal import Decimal
from itertools import product
from typing import Any, NamedTuple, cast

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from scheduler.jobs.limits import MOST_SECONDS
from scheduler.planning.staff import NO_LEVEL
from scheduler.planning.values import ValuesField, range_text
from scheduler.planning.variables import ALPHA, LEAVING, Scenario, Variable
from solvers.checks import MAX_NURSES

MOST_SCENARIOS = 24
"""Besides the ward as it is."""
MOST_COMBINATIONS = 20_000
"""Before those with another total of nurses are left out."""
SECONDS_EACH = 10
MOST_TRADED_LEVELS = 4


class MinimumForm(forms.Form):
    no_overtime = forms.BooleanField(
        label=_("Without overtime"),
        help_text=_("Treats the preferred upper limits on hours, such as contracts, as musts."),
        required=False,
    )
    time_limit = forms.IntegerField(
        label=_("Time limit in seconds"),
        help_text=_("From 5 to 600. It ends sooner once the minimum is proved."),
        initial=60,
        min_value=5,
        max_value=MOST_SECONDS,
    )


class Section(NamedTuple):
    topic: str
    fields: list[forms.BoundField]
    in_use: bool


class BatchForm(forms.Form):
    """A batch has a scenario for each combination of the values that are filled in."""

    leaving = forms.MultipleChoiceField(
        label=_("Who goes"),
        help_text=_(
            "Those whom you tick are gone in every scenario. A figure above is the number after "
            "that: added full-timers make it up, or the last on the staff list go as well."
        ),
        required=False,
        widget=forms.CheckboxSelectMultiple,
        error_messages={"invalid_choice": _("One of them is no longer on the staff.")},
    )
    same_total = forms.BooleanField(
        label=_("Only mixes with as many nurses in all as now"), required=False
    )
    seconds = forms.IntegerField(
        label=_("Seconds for each scenario"),
        help_text=_("An upper limit. The ward as it is counts as one more scenario."),
        initial=SECONDS_EACH,
        min_value=1,
        max_value=MOST_SECONDS // 2,
    )

    def __init__(self, variables: Mapping[str, Variable], *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.variables = variables
        self.scenarios: list[Scenario] = []
        nurses = [nurse for variable in variables.values() for nurse in variable.nurses]
        cast(forms.ChoiceField, self.fields[LEAVING]).choices = nurses
        for name, variable in variables.items():
            now = (
                ""
                if variable.topic == "demand"
                else gettext("Now %s") % variable.written(variable.now)
            )
            self.fields[name] = ValuesField(variable, help_text=now)

    @property
    def sections(self) -> list[Section]:
        sections = []
        for topic in dict.fromkeys(variable.topic for variable in self.variables.values()):
            fields = [
                self[name] for name, variable in self.variables.items() if variable.topic == topic
            ]
            sections.append(Section(topic, fields, any(field.value() for field in fields)))
        return sections

    @property
    def typed(self) -> dict[str, Any]:
        return {field.name: field.value() for field in self if field.value()}

    @property
    def time_limit(self) -> int:
        return int(self.cleaned_data["seconds"]) * (len(self.scenarios) + 1)

    def clean(self) -> None:
        if self.errors:
            raise forms.ValidationError(gettext("Nothing was run. Fix the marked fields."))
        self.scenarios = list(self._scenarios())
        if not self.scenarios:
            raise forms.ValidationError(self._why_none())
        if len(self.scenarios) > MOST_SCENARIOS:
            raise _too_many(len(self.scenarios))
        if self.time_limit > MOST_SECONDS:
            text = gettext(
                "With the ward as it is, that could take %(total)d seconds, and a batch may take "
                "%(most)d. Give each scenario at most %(each)d."
            )
            each = MOST_SECONDS // (len(self.scenarios) + 1)
            self.add_error(
                None, text % {"total": self.time_limit, "most": MOST_SECONDS, "each": each}
            )

    def _why_none(self) -> str:
        if self.cleaned_data["same_total"] and any(
            map(self.cleaned_data.get, [*self.variables, LEAVING])
        ):
            return gettext("None of these mixes is new and has as many nurses in all as now.")
        return gettext("Fill in at least one value that differs from the ward as it is.")

    def _scenarios(self) -> Iterator[Scenario]:
        variables = self.variables
        values = {name: self.cleaned_data[name] for name in variables if self.cleaned_data[name]}
        if (count := math.prod(map(len, values.values()))) > MOST_COMBINATIONS:
            raise _too_many(count)
        staff = {
            name: variable.now for name, variable in variables.items() if variable.topic == "staff"
        }
        leaving = self.cleaned_data[LEAVING]
        lost = {
            name: sum(key in leaving for key, _name in variables[name].nurses) for name in staff
        }
        left = {name: staff[name] - count for name, count in lost.items() if count}
        for combination in product(*values.values()):
            chosen: dict[str, Decimal] = left | dict(zip(values, combination, strict=True))
            total = sum(chosen.get(name, now) for name, now in staff.items())
            if self.cleaned_data["same_total"] and total != sum(staff.values()):
                continue
            if not 1 <= total <= MAX_NURSES:
                text = gettext("One scenario has %(total)d nurses. Each needs 1 to %(most)d.")
                raise forms.ValidationError(text % {"total": total, "most": MAX_NURSES})
            moved = {
                n: f"{v.normalize():f}"
                for n, v in chosen.items()
                if v != variables[n].now or n in left
            }
            if moved:
                yield {**moved, LEAVING: " ".join(leaving)} if leaving else moved


def _too_many(count: int) -> forms.ValidationError:
    text = gettext("That makes %(count)d scenarios, and a batch may have %(most)d.")
    return forms.ValidationError(text % {"count": count, "most": MOST_SCENARIOS})


def ready_made(variables: Mapping[str, Variable], seconds: str = "") -> dict[str, dict[str, str]]:
    """What to type for the two analyses of Hamid and others (2018), where they suit the ward."""
    batches, seconds = {}, seconds or str(SECONDS_EACH)
    staff = (variable for variable in variables.values() if variable.topic == "staff")
    levels = [variable for variable in staff if variable.name != f"staff-{NO_LEVEL}"][
        :MOST_TRADED_LEVELS
    ]
    if len(levels) > 1 and any(variable.now for variable in levels):
        # Around 5, 10 and 7 these hold all eight mixes of the paper's table 4.
        steps = [(-1, 2)] * (len(levels) - 1) + [(-2, 1)]
        if len(levels) == MOST_TRADED_LEVELS:
            steps = [(-1, 1)] * len(levels)
        batches["mix"] = {"same_total": "on"} | {
            variable.name: range_text(max(0, variable.now + down), variable.now + up)
            for variable, (down, up) in zip(levels, steps, strict=True)
        }
    if ALPHA in variables:
        batches["alpha"] = {ALPHA: range_text(0, 1, "0.1")}
    return {name: {**typed, "seconds": seconds} for name, typed in batches.items()}
