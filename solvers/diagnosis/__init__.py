"""Why a problem has no roster: a few hard rules that cannot hold together."""

from solvers.diagnosis.conflicts import find_conflict
from solvers.diagnosis.instant import instant_conflicts

__all__ = ["find_conflict", "instant_conflicts"]
