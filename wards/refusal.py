class Refusal(Exception):
    """A change that cannot be made. Its text tells the user why, and what to do instead."""
