"""A period as a problem file, for `wardroster solve` or for another program."""

import json
import re
from collections.abc import Iterable, Mapping
from typing import Any

from solvers.formats import problem_to_data
from solvers.problem import Problem

Ids = Mapping[str, str]

_ID = re.compile(r"[^+:]+")


def render_problem(problem: Problem, *, with_names: bool) -> bytes:
    """A nurse, a shift or a rule a line, so that the file can be read and compared."""
    data = problem_to_data(problem) if with_names else _nameless(problem)
    fields = (f"  {_json(name)}: {_lines(value)}" for name, value in data.items())
    return ("{\n" + ",\n".join(fields) + "\n}\n").encode()


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def _lines(value: object) -> str:
    if isinstance(value, list) and value and isinstance(value[0], dict):
        return "[\n" + ",\n".join(f"    {_json(item)}" for item in value) + "\n  ]"
    return _json(value)


def _nameless(problem: Problem) -> dict[str, Any]:
    """Removes every typed name, since a shift or a skill can be named after a person too."""
    data = problem_to_data(problem)
    parts = [part for shift in problem.shifts for part in shift.periods]
    parts += [rule["period"] for rule in data["rules"] if "period" in rule]
    ids = {
        "nurse": _numbered("n", (nurse.id for nurse in problem.nurses)),
        "shift": _numbered("S", (shift.id for shift in problem.shifts)),
        "skill": _numbered("L", problem.skills),
        "part": _numbered("P", parts),
    }
    for shift, original in zip(data["shifts"], problem.shifts, strict=True):
        shift["covers"] = list(original.periods)
    return {
        **_renamed(data, ids, same_day="shift", skills="skill"),
        "shifts": [_renamed(each, ids, id="shift", covers="part") for each in data["shifts"]],
        "nurses": [
            _renamed(_without_levels(each), ids, id="nurse", skills="skill", history="shift")
            for each in data["nurses"]
        ],
        "rules": [
            _renamed(
                each,
                ids,
                nurses="nurse",
                of="shift",
                sequence="shift",
                skill="skill",
                period="part",
            )
            for each in data["rules"]
        ],
    }


def _numbered(prefix: str, keys: Iterable[str]) -> Ids:
    return {key: f"{prefix}{number}" for number, key in enumerate(dict.fromkeys(keys), 1)}


def _without_levels(nurse: dict[str, Any]) -> dict[str, Any]:
    """No rule asks at which level a day of the history was worked."""
    if "history" not in nurse:
        return nurse
    return {**nurse, "history": [re.sub(r":[^+]*", "", cell) for cell in nurse["history"]]}


def _renamed(record: Mapping[str, Any], ids: Mapping[str, Ids], **kinds: str) -> dict[str, Any]:
    """`kinds` says what kind of id each field holds."""
    return {
        field: _swapped(value, ids[kinds[field]]) if field in kinds else value
        for field, value in record.items()
        if field not in ("name", "label", "skill_names", "period_names")
    }


def _swapped(value: Any, ids: Ids) -> Any:
    if isinstance(value, list):
        return [_swapped(item, ids) for item in value]
    return ids.get(value) or _ID.sub(lambda found: ids.get(found[0], found[0]), value)
