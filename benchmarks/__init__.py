"""Measurement. Each command is a module, run from the project's root with `python -m`."""
