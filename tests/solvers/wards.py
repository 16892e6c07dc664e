"""A small made-up ward, and rosters written as strings, for tests that need exact results."""

import datetime
from dataclasses import replace

from solvers.problem import Nurse, Objective, Problem, Shift

WARD = Problem(
    days=7,
    start=datetime.date(2027, 1, 4),
    shifts=(
        Shift(id="M", name="Morning", minutes=390),
        Shift(id="A", name="Afternoon", minutes=360),
        Shift(id="N", name="Night", minutes=720),
    ),
    same_day=(("M", "A"),),
    nurses=(Nurse(id="a", name="Nurse 01"), Nurse(id="b", name="Nurse 02")),
    objectives=(Objective(id="loss", sense="min"), Objective(id="gain", sense="max")),
)


def ward(*rules, history="", skills=(), **changes):
    """The ward with these rules. The first nurse has the history and all skills, the other one."""
    first, second = WARD.nurses
    nurses = (
        replace(first, history=tuple(history.split()), skills=skills),
        replace(second, skills=skills[-1:]),
    )
    return replace(WARD, **{"rules": rules, "nurses": nurses, "skills": skills, **changes})


def roster(a="", b="", days=7):
    """Cells between spaces, filled up with days off."""
    return {nurse: (row.split() + ["-"] * days)[:days] for nurse, row in (("a", a), ("b", b))}
