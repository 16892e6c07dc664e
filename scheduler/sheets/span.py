"""The days from a first to a last."""

from datetime import date, timedelta
from typing import NamedTuple


class Span(NamedTuple):
    first: date
    last: date

    def overlap(self, other: "Span") -> int:
        return max(0, (min(self.last, other.last) - max(self.first, other.first)).days + 1)

    def holds(self, day: date) -> bool:
        return self.first <= day <= self.last

    def days(self) -> list[date]:
        return [self.first + timedelta(offset) for offset in range(self.length)]

    @property
    def length(self) -> int:
        return (self.last - self.first).days + 1

    @property
    def middle(self) -> date:
        return self.first + timedelta(self.length // 2)
