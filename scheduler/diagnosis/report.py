"""What the page says about an impossible month. A job stores it as its answer."""

import hashlib
from dataclasses import dataclass, field, replace

from django.urls import reverse

from scheduler.diagnosis.steps import BookAgency, LowerMinimum, Step
from scheduler.jobs.data import JobAnswer
from solvers.result import Requirement


@dataclass(frozen=True)
class PageLink:
    label: str
    route: str
    arguments: tuple[int, ...]

    @property
    def url(self) -> str:
        return reverse(self.route, args=self.arguments)


@dataclass(frozen=True)
class ClashCause:
    sentence: str
    link: PageLink | None


@dataclass(frozen=True, kw_only=True)
class Remedy:
    """A change with which a roster was found."""

    sentence: str
    links: tuple[PageLink, ...] = ()
    unpin: tuple[str, int] | None = None
    """The nurse and the day, if that is the change."""
    steps: tuple[Step, ...] = ()
    """What applying it does. Without any, the head nurse makes the change herself."""
    settles_all: bool = False
    """Otherwise that roster was free of one clash, and had gaps elsewhere."""

    @property
    def key(self) -> str:
        return hashlib.sha256(repr(self.steps).encode()).hexdigest()[:16]

    @property
    def lowering(self) -> "Remedy | None":
        """Less demand in place of agency staff, which leaves the ward's own nurses the same."""
        match self.steps:
            case [BookAgency(days=days)]:
                return replace(self, steps=(LowerMinimum(days=days),))
        return None


@dataclass(kw_only=True)
class Clash:
    headline: str
    team: str
    causes: list[ClashCause]
    requirements: tuple[Requirement, ...] = ()
    """Of the problem that was asked about. They show later whether the clash still stands."""
    irreducible: bool = False
    remedies: list[Remedy] = field(default_factory=list)
    searched: bool = False
    """Whether the search for remedies got through all that it meant to try."""
    doubtful: bool = False
    """The ward has changed since in a way that may have settled it."""


@dataclass(kw_only=True)
class DiagnosisReport(JobAnswer):
    clashes: list[Clash] = field(default_factory=list)
    more_clashes: int = 0
    agency: Remedy | None = None
    """For all open shifts together, unless one clash's remedy says the same."""
    gave_way: list[str] = field(default_factory=list)
    """The rules other than demand that the roster with gaps breaks."""

    @property
    def remedies(self) -> list[Remedy]:
        own = [remedy for clash in self.clashes for remedy in clash.remedies]
        return [*own, self.agency] if self.agency else own
