"""A nurse's personal data: handing it over, and erasing it."""
