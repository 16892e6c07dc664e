"""The engine's kernels and their arrays. An edit to any file here compiles them all anew."""

from solvers.tradeoffs.engine.core.workspace import warm_up

__all__ = ["warm_up"]
