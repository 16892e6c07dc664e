"""Gives CP-SAT a solution to start from."""

from collections.abc import Mapping

from ortools.sat.python import cp_model


def set_hint(model: cp_model.CpModel, values: Mapping[int, int]) -> None:
    """Replace the model's hint by these values of its variables."""
    model.clear_hints()  # type: ignore[no-untyped-call]
    model.proto.solution_hint.vars.extend(list(values))
    model.proto.solution_hint.values.extend(list(values.values()))
