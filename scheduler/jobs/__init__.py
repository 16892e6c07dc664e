"""Generating rosters in the worker. The job's row is the truth; the broker is only a doorbell."""
