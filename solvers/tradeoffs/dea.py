"""Ranks a front by data envelopment analysis: the input-oriented model of Charnes, Cooper and
Rhodes (CCR), with the super-efficiency of Andersen and Petersen for ties.

Minimised objectives are the inputs and maximised ones the outputs. A roster's efficiency is the
share of its inputs with which a mix of the front's rosters gives at least its outputs.
"""

import math
from collections.abc import Sequence
from dataclasses import replace

import highspy
import numpy as np
from numpy.typing import NDArray

from solvers.problem import Problem
from solvers.result import Solution

Table = NDArray[np.float64]
"""A row for each roster, a column for each objective."""

DECIMALS = 6


def ranked(problem: Problem, front: Sequence[Solution]) -> tuple[Solution, ...]:
    """The rosters with their efficiency, best first. What is still tied goes by weighted cost."""
    if not front:
        return ()
    inputs, outputs = (_table(problem, front, sense) for sense in ("min", "max"))
    scores = super_efficiencies(inputs, outputs)
    order = sorted(zip(scores, front, strict=True), key=lambda pair: (-pair[0], pair[1].cost))
    return tuple(replace(solution, efficiency=min(score, 1.0)) for score, solution in order)


def super_efficiencies(inputs: Table, outputs: Table) -> list[float]:
    """Each row's efficiency among the others alone. Below 1 that is its plain efficiency."""
    inputs, outputs = _positive(inputs), _positive(outputs)
    if len(inputs) == 1:
        return [math.inf]
    envelope = _Envelope(inputs, outputs)
    return [round(envelope.score(row), DECIMALS) for row in range(len(inputs))]


def _table(problem: Problem, front: Sequence[Solution], sense: str) -> Table:
    ids = [goal.id for goal in problem.objectives if goal.sense == sense]
    return np.array([[solution.objectives[key] for key in ids] for solution in front], np.float64)


def _positive(table: Table) -> Table:
    """CCR divides by inputs, and needs both sides.

    A column that reaches 0 is lifted by its range, which depends on no unit, so that its best
    value weighs half of its worst and not infinitely less. A side with no column gets a constant.
    """
    if table.shape[1] == 0:
        return np.ones((len(table), 1))
    least, span = table.min(axis=0), np.ptp(table, axis=0)
    lifted = np.where(least > 0, table, table - least + np.where(span > 0, span, 1))
    scaled: Table = lifted / lifted.max(axis=0)
    return scaled


class _Envelope:
    """One linear program, changed from row to row: a share for each row, and then θ."""

    def __init__(self, inputs: Table, outputs: Table) -> None:
        self._inputs, self._outputs = inputs, outputs
        self._theta = rows = len(inputs)
        self._highs = highs = highspy.Highs()  # type: ignore[no-untyped-call]
        highs.setOptionValue("output_flag", False)
        highs.setOptionValue("presolve", "off")
        highs.addVars(rows + 1, np.zeros(rows + 1), np.full(rows + 1, math.inf))
        highs.changeColCost(self._theta, 1)
        shares = np.arange(rows, dtype=np.int32)
        for column in (*inputs.T, *outputs.T):
            highs.addRow(-math.inf, 0, rows, shares, column)

    def score(self, row: int) -> float:
        highs = self._highs
        for constraint, value in enumerate(self._inputs[row]):
            highs.changeCoeff(constraint, self._theta, -value)
        for constraint, value in enumerate(self._outputs[row], self._inputs.shape[1]):
            highs.changeRowBounds(constraint, value, math.inf)
        highs.changeColBounds(row, 0, 0)
        highs.run()
        theta = float(highs.getObjectiveValue())
        highs.changeColBounds(row, 0, math.inf)
        return theta
