"""A nurse's own published shifts, on a page and in a calendar feed."""
