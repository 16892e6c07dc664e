"""The table of all that a nurse might work on one day."""

import numpy as np

from solvers.compiled.arrays import Flags, Ints, ints
from solvers.duties import possible_duties
from solvers.problem import Problem
from solvers.roster import Assignment, Duty, Roster, format_cell, parse_cell

OFF_DUTY = 0


class DutyTable:
    """The day off, then each shift and each same-day combination in every mix of skills.

    A *shape* is a duty without its skills. Rules about sequences see only shapes.
    """

    def __init__(self, problem: Problem) -> None:
        self._nurses = [nurse.id for nurse in problem.nurses]
        self._days = problem.days
        self.shapes: tuple[Duty, ...] = tuple(possible_duties(problem))
        skill_sets = [nurse.skills for nurse in problem.nurses]
        duties_of = {
            skills: dict.fromkeys(possible_duties(problem, skills))
            for skills in dict.fromkeys(skill_sets)
        }
        numbers = {shape: number for number, shape in enumerate(self.shapes)}
        shape_of = {(): 0} | {
            duty: numbers[tuple(Assignment(shift) for shift, _ in duty)]
            for duties in duties_of.values()
            for duty in duties
        }
        self.duties: tuple[Duty, ...] = tuple(sorted(shape_of, key=shape_of.__getitem__))
        self.shape: Ints = ints(shape_of[duty] for duty in self.duties)
        self.qualified: Flags = np.array(
            [[duty in duties_of[skills] for duty in self.duties] for skills in skill_sets], np.bool_
        ).reshape(len(skill_sets), len(self.duties))
        self._cells = np.array([format_cell(duty) for duty in self.duties], object)
        self._numbers = {frozenset(duty): number for number, duty in enumerate(self.duties)}

    def __len__(self) -> int:
        return len(self.duties)

    def decode(self, lines: Ints) -> Roster:
        return dict(zip(self._nurses, self._cells[lines].tolist(), strict=True))

    def encode(self, roster: Roster) -> Ints:
        """The roster as `lines[nurse, day]`. A missing or impossible cell becomes a day off."""
        lines = np.full((len(self._nurses), self._days), OFF_DUTY, np.int64)
        for line, nurse in zip(lines, self._nurses, strict=True):
            cells = roster.get(nurse, ())[: self._days]
            line[: len(cells)] = [
                self._numbers.get(frozenset(parse_cell(cell)), OFF_DUTY) for cell in cells
            ]
        return lines
