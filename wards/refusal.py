from typing import NamedTuple


class MissingSetup(NamedTuple):
    """Something that a ward's set-up lacks."""

    text: str
    url_name: str
    """Of the ward's page on which to fix it."""


class Refusal(Exception):
    """Nothing was done. Its text tells the user why, and what to do instead."""

    gaps: tuple[MissingSetup, ...] = ()
    """The same text in parts, each with the page that helps, where the cause is in the set-up."""

    @classmethod
    def because_of(cls, *gaps: MissingSetup) -> "Refusal":
        refusal = cls(" ".join(gap.text for gap in gaps))
        refusal.gaps = gaps
        return refusal
