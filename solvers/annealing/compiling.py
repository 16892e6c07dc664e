"""Compile the kernels, or load them from the cache."""

from solvers.annealing.chain import Chain, MoveMix, build_chain_data
from solvers.compiled import compile_problem
from solvers.compiled.example import EXAMPLE


def warm_up() -> None:
    """Make the kernels ready, so that no search spends its time on that."""
    compiled = compile_problem(EXAMPLE)
    assert compiled is not None
    data = build_chain_data(compiled)
    assert data is not None
    chain = Chain(data, MoveMix(), (0,), None)
    chain.construct(lambda: False)
    chain.repair(1.0, 100)
