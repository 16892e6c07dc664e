"""The question "Why?" about an unmet wish, and its answer."""

from dataclasses import dataclass, field

from django.utils.translation import gettext_lazy as _

from scheduler.jobs.kinds import Kind
from scheduler.proposals.job import ChangeQuestion, Proposal
from solvers.roster import Place


@dataclass(frozen=True, kw_only=True)
class WhyQuestion(ChangeQuestion):
    kind = "why"

    wish: str
    """Its `finding_key`, to ask again."""
    sentence: str
    rule: int
    nurse: str | None
    day: int | None
    cells: list[Place]
    ward: int


@dataclass(frozen=True)
class Obstacle:
    """A rule against the wish, with the page on which to change it if there is one."""

    sentence: str
    label: str = ""
    url: str = ""


@dataclass(frozen=True, kw_only=True)
class WhyAnswer(Proposal):
    no_extra_shifts: bool = False
    """The wish is a ranking of shifts, for which nobody is given more work."""
    breaks_rules: bool = False
    """The draft does so already."""
    causes: list[Obstacle] = field(default_factory=list)


KIND = Kind(_("Why a wish is unmet"), WhyQuestion, "scheduler.why.search.search")
