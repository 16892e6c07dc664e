"""Pinned cells, composed from hard `total` rules so that no solver needs to know of them."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from solvers.problem import Problem
from solvers.roster import Place, parse_cell
from solvers.rules import Total
from solvers.wording import gettext as _

SOURCE = "pin"


def with_pins(problem: Problem, pins: Mapping[Place, str]) -> Problem:
    """The problem in which each pinned place must hold its cell.

    A cell that leaves a skill out pins the shift alone. The new rules follow the problem's own,
    whose indexes stay as they are.
    """
    rules = (rule for place, cell in pins.items() for rule in _pin(problem, place, cell))
    return replace(problem, rules=(*problem.rules, *rules))


def _pin(problem: Problem, place: Place, cell: str) -> Iterator[Total]:
    nurse, day = place
    duty = parse_cell(cell)
    here = Total(label=_("Pinned"), source=SOURCE, nurses=(nurse,), days=(day,), unit="shifts")
    for shift, skill in duty:
        yield replace(here, of=(shift,), skill=skill, min=1)
    worked = {shift for shift, _skill in duty}
    if not duty or any(worked < set(shifts) for shifts in problem.same_day):
        yield replace(here, max=len(duty))
