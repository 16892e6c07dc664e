"""The matrix of demand, further lines for it, and exceptions on dates."""

import datetime
from collections.abc import Sequence
from typing import Any, NamedTuple

from django import forms
from django.utils.dates import WEEKDAYS_ABBR
from django.utils.translation import gettext as _

from solvers.checks import MAX_NURSES
from wards.calendar import dates_between, weekdays
from wards.demand import EnteredNeed, Need, When, figures_of, when_of
from wards.events import Event
from wards.models import Ward
from wards.setup.demand_events import DemandEntry, DemandSet, ExceptionsReplaced
from wards.setup.demand_warnings import when_text
from wards.setup.forms.fields import CountField, DayField, RowField, check_order
from wards.setup.forms.merging import Data, MergingForm
from wards.setup.needs import NeedLine, holidays_among, set_needs

MOST_DATES_AT_ONCE = 92
FIELDS_A_LINE = 9 * len(Need._fields)


def _need_fields() -> dict[str, forms.Field]:
    labels = {"minimum": _("At least"), "preferred": _("Preferred"), "maximum": _("At most")}
    return {
        name: CountField(label=label, min_value=0, max_value=MAX_NURSES, required=False)
        for name, label in labels.items()
    }


def _need_fault(entered: EnteredNeed, usual_minimum: int | None = None) -> tuple[str, str] | None:
    """The field at fault, and why."""
    least, preferred, most = entered
    wanted = max(least or 0, preferred or 0)
    if most is not None and wanted > most:
        fault = _("%(wanted)d is more than “at most %(most)d”. Raise or clear that too.")
        return "maximum", fault % {"wanted": wanted, "most": most}
    least = entered.over(Need(usual_minimum or 0)).minimum
    if preferred is not None and preferred < least:
        fault = _(
            "“Preferred %(preferred)d” is less than “at least %(minimum)d”. Raise or clear it."
        )
        return "preferred", fault % {"preferred": preferred, "minimum": least}
    return None


class MatrixRow(NamedTuple):
    line: NeedLine
    always: list[forms.BoundField]
    measures: list[tuple[str, list[forms.BoundField]]]
    """For each of the three numbers, its label and its field on each weekday and on holidays."""
    differs: bool
    faults: list[str]


class DemandMatrix(MergingForm):
    """An empty cell is stored empty, and shows what it inherits as its placeholder."""

    def __init__(self, ward: Ward, lines: Sequence[NeedLine], data: Data) -> None:
        super().__init__(data)
        self.lines = lines
        self.exceptions: list[When] = [*weekdays(ward), "holidays"]
        self.times: list[When] = ["always", *self.exceptions]
        current = {}
        for line in lines:
            for when in self.times:
                inherited = {} if when == "always" else line.inherited([when])
                for measure, field in _need_fields().items():
                    name = _name(line, when, measure)
                    field.widget.attrs.update(
                        {
                            "aria-label": f"{line}, {when_text(when)}: {field.label}",
                            "data-when": when,
                            "data-measure": measure,
                            "placeholder": inherited.get(measure, False),
                        }
                    )
                    self.fields[name] = field
                    current[name] = getattr(line.needs.get(when), measure, None)
        self.merge(current)

    def headings(self) -> list[tuple[str, str]]:
        """Each column's short and full name."""
        names = [when_text(when) for when in self.exceptions]
        short = [str(WEEKDAYS_ABBR[when]) for when in self.exceptions if isinstance(when, int)]
        return list(zip([*short, names[-1]], names, strict=True))

    def rows(self) -> list[MatrixRow]:
        return [self._row(line) for line in self.lines]

    def _row(self, line: NeedLine) -> MatrixRow:
        cells = {
            when: [self[_name(line, when, measure)] for measure in Need._fields]
            for when in self.times
        }
        measures = [
            (str(field.label), [cells[when][index] for when in self.exceptions])
            for index, field in enumerate(cells["always"])
        ]
        differs = any(cell.value() not in (None, "") for _label, row in measures for cell in row)
        faults = [
            f"{when_text(when)}: {error}"
            for when, fields in cells.items()
            for field in fields
            for error in field.errors
        ]
        return MatrixRow(line, cells["always"], measures, differs, faults)

    def _need(self, line: NeedLine, when: When) -> EnteredNeed | None:
        entered = EnteredNeed(
            *(self.cleaned_data.get(_name(line, when, m)) for m in EnteredNeed._fields)
        )
        return None if entered == EnteredNeed() else entered

    def clean(self) -> dict[str, Any]:
        for line in self.lines:
            usual = self.cleaned_data.get(_name(line, "always", "minimum"))
            for when in self.times:
                need = self._need(line, when)
                if need and (fault := _need_fault(need, usual)):
                    self.add_error(_name(line, when, fault[0]), fault[1])
        return self.cleaned_data

    def save(self) -> list[Event]:
        entries = []
        for line in self.lines:
            needs = {when: self._need(line, when) for when in self.times}
            changed = {when: need for when, need in needs.items() if need != line.needs.get(when)}
            if changed:
                set_needs(line.part, line.skill, changed)
            entries += [DemandEntry.of(line, when, need) for when, need in changed.items()]
        return [DemandSet(tuple(entries))] if entries else []


def _name(line: NeedLine, when: When, measure: str) -> str:
    return f"{line.key}-{when}-{measure}"


class _LineForm(forms.Form):
    """A need for a part of the day and a kind of nurse that the user chooses."""

    def __init__(self, ward: Ward, data: Data, auto_id: str) -> None:
        super().__init__(data, auto_id=auto_id)
        skills = ward.skills.filter(archived=False).order_by("-is_level", "position", "pk")
        self.fields.update(
            part=RowField(ward.dayparts.filter(archived=False), label=_("Part of the day")),
            skill=RowField(skills, _("Anyone"), label=_("Who"), required=False),
            **_need_fields(),
        )

    @property
    def need(self) -> EnteredNeed:
        return EnteredNeed(*(self.cleaned_data[name] for name in Need._fields))

    @property
    def line(self) -> NeedLine:
        return NeedLine(self.cleaned_data["part"], self.cleaned_data["skill"])

    def clean(self) -> dict[str, Any]:
        if not self.errors and self.need == EnteredNeed():
            self.add_error("minimum", _("Fill in at least one of the three numbers."))
        if not self.errors and (fault := _need_fault(self.need)):
            self.add_error(*fault)
        return self.cleaned_data


class NewLineForm(_LineForm):
    def __init__(self, ward: Ward, data: Data) -> None:
        super().__init__(ward, data, "line-%s")
        self.initial["minimum"] = 1

    def clean(self) -> dict[str, Any]:
        super().clean()
        if not self.errors and self.line.part.demands.filter(skill=self.line.skill, date=None):
            self.add_error("skill", _("%s has a line already. Change it there.") % self.line)
        return self.cleaned_data

    def save(self) -> list[Event]:
        set_needs(self.line.part, self.line.skill, {"always": self.need})
        return [DemandSet((DemandEntry.of(self.line, "always", self.need),))]


class DatesForm(_LineForm):
    def __init__(self, ward: Ward, data: Data) -> None:
        super().__init__(ward, data, "dates-%s")
        self.fields.update(
            first_day=DayField(label=_("Date")),
            last_day=DayField(label=_("Until (optional)"), required=False),
        )
        self.order_fields(["first_day", "last_day"])
        # Preselect a line that has demand, since "anyone" may have none.
        if usual := ward.demands.filter(day_part__archived=False).first():
            self.initial.update(part=usual.day_part_id, skill=usual.skill_id)

    def clean(self) -> dict[str, Any]:
        super().clean()
        check_order(self)
        if not self.errors and self._days() > MOST_DATES_AT_ONCE:
            self.add_error("last_day", _("Set at most %d days at once.") % MOST_DATES_AT_ONCE)
        if not self.errors and (fault := _need_fault(self.need, self._usual_minimum())):
            self.add_error(*fault)
        return self.cleaned_data

    def _dates(self) -> list[datetime.date]:
        first = self.cleaned_data["first_day"]
        return dates_between(first, self.cleaned_data["last_day"] or first)

    def _usual_minimum(self) -> int:
        """The highest that any of the dates would inherit."""
        line, dates = self.line, self._dates()
        rows = line.part.demands.filter(skill=line.skill, date=None)
        line.needs = {when_of(row): figures_of(row) for row in rows}
        holidays = holidays_among(line.part.ward, dates)
        return max(line.need(date, holiday=date in holidays).minimum for date in dates)

    def _days(self) -> int:
        first: datetime.date = self.cleaned_data["first_day"]
        last: datetime.date = self.cleaned_data["last_day"] or first
        return (last - first).days + 1

    def save(self) -> list[Event]:
        dates = self._dates()
        earlier = self.line.part.demands.filter(skill=self.line.skill, date__in=dates)
        replaced = tuple(
            DemandEntry.of(self.line, when_of(row), figures_of(row))
            for row in earlier.order_by("date")
            if figures_of(row) != self.need
        )
        set_needs(self.line.part, self.line.skill, dict.fromkeys(dates, self.need))
        change = DemandSet((DemandEntry.of(self.line, dates[0], self.need, dates[-1]),))
        return [change, ExceptionsReplaced(replaced)] if replaced else [change]
