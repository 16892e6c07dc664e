"""How many nurses a problem takes: a bound by counting, and a search. See `docs/planning.md`."""
