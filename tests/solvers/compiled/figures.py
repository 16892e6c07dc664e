from solvers.compiled import SCALE
from solvers.evaluation import evaluate


def evaluator_amounts(compiled, lines):
    """The evaluator's cost and hard amount, in the model's units."""
    evaluation = evaluate(compiled.problem, compiled.table.decode(lines))
    return round(evaluation.cost * SCALE), sum(breach.amount for breach in evaluation.breaches)


def allowed_lines(compiled, generator):
    allowed = compiled.model.cells.allowed
    return ((1 + generator.random(allowed.shape)) * allowed).argmax(axis=2)
