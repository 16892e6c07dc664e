"""Checks the type of every field against the engine's own data classes."""

from dataclasses import dataclass
from typing import Annotated

from pydantic import Field, TypeAdapter, ValidationError

from solvers.errors import ProblemError, quoted
from solvers.problem import Problem
from solvers.rules import Rule

EXPECTED = {
    "int_type": "a whole number",
    "int_parsing_size": "a smaller number",
    "float_type": "a number",
    "string_type": "text in quotes",
    "tuple_type": "a list",
    "dict_type": "an object in braces",
}


@dataclass(frozen=True, kw_only=True)
class _TaggedProblem(Problem):
    rules: tuple[Annotated[Rule, Field(discriminator="kind")], ...] = ()


_ADAPTER = TypeAdapter(_TaggedProblem)


def typed_problem(text: str) -> Problem:
    """Strict, so that neither `true` nor `"3"` passes for a number."""
    try:
        return Problem(**vars(_ADAPTER.validate_json(text, strict=True)))
    except ValidationError as error:
        raise ProblemError(_first_fault(error)) from None


def _first_fault(error: ValidationError) -> str:
    fault = error.errors(include_url=False)[0]
    kind, path = fault["type"], list(fault["loc"])
    if kind == "json_invalid":
        return "the problem holds lists nested too deeply, or text that is not valid Unicode"
    if path[:1] == ["rules"]:
        del path[2:3]  # the kind by which the union was resolved
    place = "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in path)[1:]
    if kind == "missing":
        return f"{place}: missing"
    if kind.startswith("date"):
        expected = "a date such as 2027-01-04"
    else:
        expected = EXPECTED.get(kind) or fault.get("ctx", {}).get("expected", "another value")
    return f"{place}: expected {expected}, not {quoted(fault['input'])}"
