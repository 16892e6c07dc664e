"""Rosters written as text: `"DN-"`, or with spaces where a cell is longer, `"M+A - N"`."""

import datetime

from solvers import evaluate
from solvers.checks import check_problem
from wards.problems import build_problem


def cells(line):
    return line.split() if " " in line or "+" in line or ":" in line else list(line)


def january(day):
    return datetime.date(2027, 1, day)


def set_policy(ward, kind, *, must=True, weight=1, nurses=None, **values):
    policy = ward.policies.create(
        kind=kind, values=values, must=must, weight=weight, for_everyone=nurses is None
    )
    policy.nurses.set(nurses or ())
    return policy


def set_history(period, line, nurse=None):
    period.carryovers.create(nurse=nurse or period.ward.nurses.first(), last_days=cells(line))


def take_leave(nurse, first, last, **fields):
    fields = {"status": "approved", **fields}
    return nurse.leave.create(first_day=january(first), last_day=january(last), **fields)


def judge(period, *lines):
    """The evaluation of a roster whose first nurses work these lines. All other cells are off."""
    problem = build_problem(period)
    check_problem(problem)
    rows = [*map(cells, lines), *[[]] * len(problem.nurses)]
    roster = {
        nurse.id: (row + ["-"] * problem.days)[: problem.days]
        for nurse, row in zip(problem.nurses, rows, strict=False)
    }
    return evaluate(problem, roster)


def found(period, *lines, source="policy"):
    """The findings of the rules whose source begins so."""
    findings = judge(period, *lines).findings
    assert [finding.sentence for finding in findings if finding.rule is None] == []
    return [finding for finding in findings if finding.rule.source.startswith(source)]


def amounts(period, *lines, source="policy"):
    return [finding.amount for finding in found(period, *lines, source=source)]


def sentences(period, *lines, source="policy"):
    return [finding.sentence for finding in found(period, *lines, source=source)]
