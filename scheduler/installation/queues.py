"""The names of the workers' queues."""

SOLVES = "solves"
QUICK = "quick"
"""For jobs that take seconds, so that they never wait behind a long search."""
