"""Lines of nurses, and mixes of them."""

from typing import NamedTuple

import numpy as np

from solvers.compiled.arrays import Flags, Floats, Ints

EPSILON = 1e-6
"""A share of a line below this is rounding error."""


class Lines(NamedTuple):
    """Lines of any nurses, each legal by the nurse's own rules."""

    nurse: Ints
    duties: Ints
    """`[line, day]`"""
    rule_cost: Floats
    """What the moves of the nurse's tracks cost."""

    def where(self, chosen: Flags | Ints) -> "Lines":
        return Lines(self.nurse[chosen], self.duties[chosen], self.rule_cost[chosen])

    def plus(self, more: "Lines") -> "Lines":
        return Lines(*(np.concatenate(pair) for pair in zip(self, more, strict=True)))

    def within(self, allowed: Flags) -> Flags:
        return np.asarray(allowed[self.cells()].all(axis=1))

    def costs(self, cell_cost: Floats) -> Floats:
        return np.asarray(cell_cost[self.cells()].sum(axis=1) + self.rule_cost)

    def cells(self) -> tuple[Ints, Ints, Ints]:
        """Picks `[line, day]` out of an array `[nurse, day, duty]`."""
        return self.nurse[:, None], np.arange(self.duties.shape[1]), self.duties


class Mix(NamedTuple):
    """A share for each line, which add up to 1 for each nurse, and the duals of the links."""

    lines: Lines
    shares: Floats
    duals: Floats

    def cell_shares(self, shape: tuple[int, ...]) -> Floats:
        """`[nurse, day, duty]`: how much of the mix has the duty there."""
        used, shares = self.shares > EPSILON, np.zeros(shape)
        np.add.at(shares, self.lines.where(used).cells(), self.shares[used, None])
        return shares

    def heaviest(self) -> Ints:
        """The roster that gives each nurse the line with the largest share."""
        order = np.argsort(-self.shares)
        firsts = np.unique(self.lines.nurse[order], return_index=True)[1]
        return self.lines.duties[order[firsts]]
