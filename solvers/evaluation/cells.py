"""Cells that are wrong whatever the rules say."""

from collections.abc import Iterator

from solvers.evaluation.indexed import IndexedRoster
from solvers.findings import Finding
from solvers.problem import Nurse, Problem
from solvers.roster import Duty, Place, parse_cell
from solvers.wording import Names
from solvers.wording import gettext as _


def impossible_cells(indexed: IndexedRoster, names: Names) -> Iterator[Finding]:
    problem = indexed.problem
    faults: dict[tuple[str, tuple[str, ...]], str | None] = {}
    for nurse in problem.nurses:
        line = indexed.lines[nurse.id]
        for day in range(problem.days):
            key = line[day], nurse.skills
            if key not in faults:
                duty = parse_cell(line[day])
                faults[key] = _shift_fault(problem, duty, names) or _skill_fault(nurse, duty, names)
            if fault := faults[key]:
                parts = {"nurse": names.nurse(nurse.id), "days": names.day(day), "what": fault}
                yield Finding(
                    rule=None,
                    rule_index=None,
                    hard=True,
                    amount=1,
                    sentence=_("%(nurse)s, %(days)s: %(what)s") % parts,
                    cells=(Place(nurse.id, day),),
                    nurse=nurse.id,
                    day=day,
                )


def _shift_fault(problem: Problem, duty: Duty, names: Names) -> str | None:
    worked = sorted(shift for shift, _skill in duty)
    known = {shift.id for shift in problem.shifts}
    for shift in worked:
        if shift not in known:
            return _("there is no shift “%(shift)s”") % {"shift": shift}
    if len(worked) > 1 and worked not in map(sorted, problem.same_day):
        return _("%(duty)s cannot be worked on one day") % {"duty": names.duty(duty)}
    return None


def _skill_fault(nurse: Nurse, duty: Duty, names: Names) -> str | None:
    for shift, skill in duty:
        if skill is None and nurse.skills:
            return _("%(shift)s needs the level it is worked at") % {"shift": names.shift(shift)}
        if skill is not None and skill not in nurse.skills:
            return _("cannot work as %(skill)s") % {"skill": names.skill(skill)}
    return None
