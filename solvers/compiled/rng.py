"""Random numbers for kernels, from a state that belongs to one search alone.

numba's own generator belongs to the thread, so a seed would not make a search repeatable.
"""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from solvers.compiled.jit import inlined

Rng: TypeAlias = NDArray[np.uint64]


def new_rng(*seeds: int) -> Rng:
    sequence = np.random.SeedSequence([seed % 2**64 for seed in seeds])
    return sequence.generate_state(1, np.uint64).astype(np.uint64)


@inlined
def _bits(rng: Rng) -> Any:
    """32 bits of SplitMix64."""
    rng[0] += np.uint64(0x9E3779B97F4A7C15)
    mixed = (rng[0] ^ (rng[0] >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    mixed = (mixed ^ (mixed >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return np.int64(mixed >> np.uint64(32))


@inlined
def below(rng: Rng, end: int) -> Any:
    """A whole number from 0 up to but not including `end`."""
    return _bits(rng) * end >> 32


@inlined
def uniform(rng: Rng) -> Any:
    """A number strictly between 0 and 1."""
    return (_bits(rng) + 0.5) / 2.0**32
