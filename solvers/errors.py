"""The engine's one error for bad input."""


class ProblemError(ValueError):
    """A problem that cannot be read, contradicts itself or is too large.

    The message names the place and the cause, and is fit to show to a user.
    """


def quoted(value: object, width: int = 60) -> str:
    """A value from the input as a message shows it: on one line, and short."""
    text = repr(value)
    return text if len(text) <= width else text[: width - 3] + "..."
