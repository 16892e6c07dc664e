"""A batch's results so far, as a table and as charts."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from django.template.defaultfilters import floatformat
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from scheduler.jobs.wording import distance
from scheduler.models import Job
from scheduler.planning.batch import Batch
from scheduler.planning.chart import LONGEST_LABEL, Chart, Point, dot_plot
from scheduler.planning.job import ScenarioResult, WhatIfAnswer, WhatIfQuestion
from scheduler.planning.staff import NO_LEVEL, level_names
from scheduler.planning.variables import Scenario, Variable
from scheduler.rosters.counts import measure_of
from solvers.search import TOLERANCE
from wards.policies.goals import GOALS


class FigureColumn(NamedTuple):
    key: str
    title: str
    note: str
    decimals: int = 1


class ScenarioRow(NamedTuple):
    number: int
    settings: list[str]
    """The value of each variable that the batch moves."""
    state: str
    verdict: str
    detail: str
    figures: list[str]
    """Empty without a roster."""
    gone: list[str]
    """The names of the nurses who go."""


class ScenarioComparison:
    def __init__(self, job: Job) -> None:
        self.batch, answer = Batch(WhatIfQuestion.of(job)), WhatIfAnswer.of(job)
        done = answer.results if answer else []
        waiting = ScenarioResult(state="waiting" if job.active else "not_run")
        done = _ranked(list(map(self._with_todays_figures, self.batch.scenarios, done)))
        self.results = [*done, *[waiting] * (len(self.batch.scenarios) - len(done))]

    def _with_todays_figures(self, scenario: Scenario, result: ScenarioResult) -> ScenarioResult:
        """An earlier release stored weighted scores, and no overtime."""
        if not result.roster or "overtime" in result.figures:
            return result
        return replace(result, figures=self.batch.figures(scenario, result.roster))

    @property
    def anyone_goes(self) -> bool:
        return any(row.gone for row in self.rows)

    @property
    def headings(self) -> list[str]:
        return [_heading(variable) for variable in self.batch.moved]

    @cached_property
    def columns(self) -> list[FigureColumn]:
        measured = {key for result in self.results for key in result.figures}
        return [column for column in self._all_columns() if column.key in measured]

    def _all_columns(self) -> Iterator[FigureColumn]:
        facts = self.batch.inputs.facts
        yield FigureColumn("rank", _("Rank"), _("By today's priorities; 1 fits them best"), 0)
        yield FigureColumn(
            "overtime", _("Overtime, h"), _("Hours above contract, all nurses together")
        )
        yield FigureColumn("most_overtime", _("Most overtime, h"), _("Of any one nurse"))
        yield FigureColumn("wages", _("Wages"), _("For the hours worked"), 0)
        yield FigureColumn(
            "wishes", _("Wishes met, %"), _("Of those that the scenario's nurses made")
        )
        for key, name in level_names(facts).items():
            title = _("Hours, %s") % name if facts.levels or key != NO_LEVEL else _("Hours")
            yield FigureColumn(f"hours:{key}", title, _("The average for one nurse"))
        note = _("Busiest less least busy, summed over levels")
        yield FigureColumn("uneven", _("Gap in shifts"), note, 0)
        titles = {"": "%s", "hours": _("%s, h"), "shifts": _("%s, shifts"), "times": _("%s, times")}
        for key, goal in GOALS.items():
            name, unit = measure_of(key)
            title = titles[unit] % name
            yield FigureColumn(f"count:{key}", title, _("Lower is better"), int(unit == "hours"))
            yield FigureColumn(
                f"points:{key}", str(goal.name), _("By the nurses' ranks; higher is better")
            )

    def settings(self, scenario: Scenario) -> list[str]:
        return [
            variable.written(Decimal(scenario.get(variable.name, variable.now)))
            for variable in self.batch.moved
        ]

    @cached_property
    def rows(self) -> list[ScenarioRow]:
        return [
            ScenarioRow(
                number,
                self.settings(scenario),
                result.state,
                _verdict(result.state),
                _detail(result),
                [_written(column, result) for column in self.columns] if result.figures else [],
                self.batch.gone(scenario),
            )
            for number, (scenario, result) in enumerate(
                zip(self.batch.scenarios, self.results, strict=True)
            )
        ]

    @cached_property
    def labelled_by_settings(self) -> bool:
        return all(len(" · ".join(row.settings)) <= LONGEST_LABEL for row in self.rows)

    @property
    def charts(self) -> list[Chart]:
        telling = (column for column in self.columns if column not in self.unchanged)
        return [dot_plot(each.title, each.note, list(self._points(each))) for each in telling]

    @cached_property
    def unchanged(self) -> list[FigureColumn]:
        """The figures that are the same in two or more rosters, and so need no chart."""
        figures = [result.figures for result in self.results if result.figures]
        return [
            column
            for column in self.columns
            if len(figures) > 1
            and len({floatformat(each.get(column.key), column.decimals) for each in figures}) == 1
        ]

    def _points(self, column: FigureColumn) -> Iterator[Point]:
        for row, result in zip(self.rows, self.results, strict=True):
            label = " · ".join(row.settings) if self.labelled_by_settings else str(row.number)
            value = result.figures.get(column.key)
            yield Point(
                label if row.number else _("As it is"),
                None if value is None else round(value, column.decimals),
                _written(column, result) if row.figures else row.verdict,
                row.state,
            )


def _ranked(results: list[ScenarioResult]) -> list[ScenarioResult]:
    """The cost is a weighted score, which means nothing by itself. Its order does."""
    costs = [result.figures["cost"] for result in results if "cost" in result.figures]

    def ranked(result: ScenarioResult) -> ScenarioResult:
        figures = result.figures
        rank = 1 + sum(cost < figures["cost"] - TOLERANCE for cost in costs)
        return replace(result, figures={**figures, "rank": rank})

    return [ranked(result) if "cost" in result.figures else result for result in results]


def _heading(variable: Variable) -> str:
    if variable.topic == "demand":
        return _("All demand") if variable.name == "demand" else _("Demand: %s") % variable.label
    return _("Weight: %s") % variable.label if variable.goals else variable.label


def _written(column: FigureColumn, result: ScenarioResult) -> str:
    value = result.figures.get(column.key)
    if value is None:
        return "–"
    text = floatformat(value, f"{column.decimals}g").replace("-", "−")
    return text if result.state == "best" else f"≈\N{NO-BREAK SPACE}{text}"


def _verdict(state: str) -> str:
    return {
        "best": _("Best possible"),
        "found": _("Best found"),
        "impossible": _("Impossible"),
        "not_found": _("Not found in time"),
        "refused": _("Cannot be run"),
        "waiting": _("Waiting"),
        "not_run": _("Not run"),
    }[state]


def _detail(result: ScenarioResult) -> str:
    if result.state == "found":
        return str(capfirst(distance(result.cost, result.bound)))
    usual = {
        "impossible": _("It is proved that no roster keeps every must."),
        "not_found": _("A roster may still exist. Give each scenario more seconds."),
    }
    return result.reason or usual.get(result.state, "")
