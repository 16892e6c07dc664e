"""A ward's periods: starting and deleting them, and how far each has come."""
