"""Leave: asking for it, deciding on it, and what it does to cover."""
