"""The blanks in a policy's sentence: what each holds, how it reads and how it is filled in."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import TYPE_CHECKING, Any, Generic, Protocol, TypeVar

from django import forms
from django.utils.text import get_text_list
from django.utils.translation import gettext, ngettext
from django.utils.translation import gettext_lazy as _

from wards.fields import NumberField
from wards.models import Ward
from wards.policies.facts import PeriodFacts
from wards.policies.scaling import MinMax

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

T = TypeVar("T")


@dataclass(frozen=True)
class WardNames:
    """The names of a ward's shifts, levels and nurses in use, by key."""

    shifts: Mapping[str, str]
    levels: Mapping[str, str]
    nurses: Mapping[str, str]

    @classmethod
    def of(cls, ward: Ward) -> "WardNames":
        levels = ward.skills.filter(archived=False, is_level=True)
        return cls(
            shifts=dict(ward.shifts.filter(archived=False).values_list("key", "name")),
            levels=dict(levels.values_list("key", "name")),
            nurses={nurse.key: nurse.name for nurse in ward.nurses.filter(archived=False)},
        )


@dataclass(frozen=True)
class Unit:
    word: Callable[[int], str]
    """Its singular or plural, for a number."""
    most: int
    """The largest number that a form takes."""
    minutes: int | None = None
    """For a length of time, which may have decimals and reaches the policy in minutes."""

    def field(self, label: "StrOrPromise", least: int, *, required: bool) -> forms.Field:
        limits: dict[str, Any] = {"min_value": least, "max_value": self.most}
        if self.minutes:
            return NumberField(label=label, required=required, decimal_places=2, **limits)
        return forms.IntegerField(label=label, required=required, **limits)

    def amount(self, number: float) -> int:
        return round(number * (self.minutes or 1))

    def after(self, text: str, number: float) -> str:
        word = self.word(int(number) if number == int(number) else 2)
        return gettext("%(number)s %(unit)s") % {"number": text, "unit": word}


def hours_up_to(most: int) -> Unit:
    return Unit(lambda count: ngettext("hour", "hours", count), most, minutes=60)


def days_up_to(most: int) -> Unit:
    return Unit(lambda count: ngettext("day", "days", count), most)


def nights_up_to(most: int) -> Unit:
    return Unit(lambda count: ngettext("night", "nights", count), most)


def shifts_up_to(most: int) -> Unit:
    return Unit(lambda count: ngettext("shift", "shifts", count), most)


def weekends_up_to(most: int) -> Unit:
    return Unit(lambda count: ngettext("weekend", "weekends", count), most)


WEEKS = Unit(lambda count: ngettext("week", "weeks", count), 53)
NURSES = Unit(lambda count: ngettext("nurse", "nurses", count), 100)
YEARS = Unit(lambda count: ngettext("year", "years", count), 60)


def _plain(number: Decimal | int | None) -> float | None:
    """As JSON holds it."""
    if number is None:
        return None
    return int(number) if number == int(number) else float(number)


class _AppliedPolicy(Protocol):
    values: Mapping[str, Any]
    facts: PeriodFacts


class Blank(Generic[T]):
    """Declared on a policy's class. On an instance it gives the value, ready for rules."""

    def __init__(self, label: "StrOrPromise", default: Any) -> None:
        self.label, self.default = label, default

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __get__(self, policy: _AppliedPolicy, owner: type) -> T:
        return self.read(self.stored(policy.values), policy.facts)

    def stored(self, values: Mapping[str, Any]) -> Any:
        return values.get(self.name, self.default)

    def read(self, value: Any, facts: PeriodFacts) -> T:
        raise NotImplementedError

    def words(self, value: Any, names: WardNames) -> str:
        raise NotImplementedError

    def fields(self, value: Any, names: WardNames) -> dict[str, forms.Field]:
        raise NotImplementedError

    def frame(self) -> str:
        """The words around the fields in a form, with a `%(name)s` for each."""
        return f"%({self.name})s"

    def hint(self, names: WardNames) -> str:
        return ""

    def cleaned(self, data: Mapping[str, Any]) -> Any:
        return data[self.name]

    def is_lost(self, value: Any, names: WardNames) -> bool:
        """Whether all that it names has been archived."""
        return False


class Number(Blank[int]):
    def __init__(self, label: "StrOrPromise", default: float, unit: Unit, least: int = 1) -> None:
        super().__init__(label, default)
        self.unit, self.least = unit, least

    def read(self, value: float, facts: PeriodFacts) -> int:
        return self.unit.amount(value)

    def words(self, value: float, names: WardNames) -> str:
        return self.unit.after(f"{value:g}", value)

    def fields(self, value: float, names: WardNames) -> dict[str, forms.Field]:
        field = self.unit.field(self.label, self.least, required=True)
        field.initial = value
        return {self.name: field}

    def frame(self) -> str:
        return self.unit.after(super().frame(), 2)

    def cleaned(self, data: Mapping[str, Any]) -> float | None:
        return _plain(data[self.name])


class Margin(Number):
    """How far from a fair share a nurse may be."""

    def __init__(self, label: "StrOrPromise", default: int, unit: Unit) -> None:
        super().__init__(label, default, unit, least=0)

    def words(self, value: float, names: WardNames) -> str:
        if not value:
            return gettext("as evenly as possible")
        return gettext("give or take %(margin)s") % {"margin": super().words(value, names)}

    def frame(self) -> str:
        return gettext("give or take %(margin)s") % {"margin": super().frame()}


class Range(Blank[MinMax]):
    """A minimum and a maximum, of which one may be left out."""

    def __init__(self, least: float | None, most: float | None, unit: Unit) -> None:
        super().__init__("", [least, most])
        self.unit = unit

    def read(self, value: Sequence[float | None], facts: PeriodFacts) -> MinMax:
        return MinMax(*(None if end is None else self.unit.amount(end) for end in value))

    def words(self, value: Sequence[float | None], names: WardNames) -> str:
        least, most = value
        return self.unit.after(range_words(least, most), (least if most is None else most) or 0)

    def fields(self, value: Sequence[float | None], names: WardNames) -> dict[str, forms.Field]:
        fields = {}
        for end, label, number in zip(
            ("least", "most"), (_("At least"), _("At most")), value, strict=True
        ):
            field = fields[f"{self.name}_{end}"] = self.unit.field(label, 0, required=False)
            field.initial = number
        return fields

    def frame(self) -> str:
        ends = {end: f"%({self.name}_{end})s" for end in ("least", "most")}
        return self.unit.after(gettext("at least %(least)s and at most %(most)s") % ends, 2)

    def hint(self, names: WardNames) -> str:
        return gettext("Leave “at least” or “at most” empty for no limit on that side.")

    def cleaned(self, data: Mapping[str, Any]) -> list[float | None]:
        least, most = data[f"{self.name}_least"], data[f"{self.name}_most"]
        if not least and most is None:
            raise forms.ValidationError(gettext("Fill in “at least”, “at most” or both."))
        if least is not None and most is not None and least > most:
            raise forms.ValidationError(gettext("“At least” cannot be more than “at most”."))
        return [_plain(least), _plain(most)]


def range_words(least: float | None, most: float | None) -> str:
    if most is None:
        template = gettext("at least %(least)s")
    elif not least:
        template = gettext("at most %(most)s")
    elif least == most:
        template = gettext("exactly %(most)s")
    else:
        template = gettext("%(least)s to %(most)s")
    return template % {"least": f"{least or 0:g}", "most": f"{most or 0:g}"}


class _Several(Blank[tuple[str, ...]]):
    def __init__(self, label: "StrOrPromise", unfilled: "StrOrPromise") -> None:
        super().__init__(label, [])
        self.unfilled = unfilled

    def options(self, names: WardNames) -> Mapping[str, str]:
        raise NotImplementedError

    def words(self, value: Sequence[str], names: WardNames) -> str:
        chosen = [name for key, name in self.options(names).items() if key in value]
        return str(get_text_list(chosen, gettext("or")) or self.unfilled)

    def fields(self, value: Sequence[str], names: WardNames) -> dict[str, forms.Field]:
        field = forms.MultipleChoiceField(
            label=self.label,
            choices=list(self.options(names).items()),
            initial=value,
            widget=forms.CheckboxSelectMultiple,
            error_messages={"required": _("Tick at least one.")},
        )
        return {self.name: field}

    def is_lost(self, value: Sequence[str], names: WardNames) -> bool:
        return not any(key in self.options(names) for key in value)


class Shifts(_Several):
    def options(self, names: WardNames) -> Mapping[str, str]:
        return names.shifts

    def read(self, value: Sequence[str], facts: PeriodFacts) -> tuple[str, ...]:
        return tuple(key for key in facts.shifts if key in value)


class Nurses(_Several):
    def options(self, names: WardNames) -> Mapping[str, str]:
        return names.nurses

    def read(self, value: Sequence[str], facts: PeriodFacts) -> tuple[str, ...]:
        return tuple(member.key for member in facts.members if member.key in value)


class Choice(Blank[str]):
    def __init__(self, label: "StrOrPromise", **choices: "StrOrPromise") -> None:
        super().__init__(label, next(iter(choices), ""))
        self.choices = choices

    def options(self, names: WardNames) -> Mapping[str, "StrOrPromise"]:
        return self.choices

    def read(self, value: str, facts: PeriodFacts) -> str:
        return value

    def words(self, value: str, names: WardNames) -> str:
        return str(self.options(names).get(value, value))

    def fields(self, value: str, names: WardNames) -> dict[str, forms.Field]:
        choices = list(self.options(names).items())
        return {self.name: forms.ChoiceField(label=self.label, choices=choices, initial=value)}

    def is_lost(self, value: str, names: WardNames) -> bool:
        return value not in self.options(names)


class Level(Choice):
    def options(self, names: WardNames) -> Mapping[str, str]:
        return names.levels

    def words(self, value: str, names: WardNames) -> str:
        return names.levels.get(value) or gettext("a chosen level")

    def hint(self, names: WardNames) -> str:
        return "" if names.levels else gettext("The ward has no levels yet. Add them first.")
