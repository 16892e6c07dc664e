"""Generate: the search for a period's roster, and its progress on the page."""
