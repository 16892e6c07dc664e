"""What every kind of policy has: a sentence with blanks, and a translation into rules."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, ClassVar, Literal, TypedDict

from django.utils.translation import gettext_lazy as _

from solvers.measures import day_value
from solvers.roster import parse_cell
from solvers.rules import WORK, Days, Rule, Total
from wards.models import Policy
from wards.policies.blanks import Blank, WardNames
from wards.policies.facts import PeriodFacts, PeriodNurse, grouped
from wards.policies.goals import GOALS, Weights

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


class RuleFields(TypedDict):
    """The fields that every kind of rule has."""

    label: str | None
    nurses: tuple[str, ...] | None
    objective: str | None
    weight: float
    source: str


class PolicyKind:
    """A kind of policy. An instance is one of a ward's policies, applied to one period."""

    key: ClassVar[str]
    """Stored in `Policy.kind`, so it never changes."""
    label: ClassVar["StrOrPromise"]
    """Follows each finding, in brackets."""
    quoted_in_findings: ClassVar[bool] = False
    """The sentence takes the label's place, where a finding would not give the limit otherwise.

    Its blanks must all be numbers.
    """
    sentence: ClassVar["StrOrPromise"]
    """With a `%(name)s` for each blank."""
    help: ClassVar["StrOrPromise"] = ""
    goal: ClassVar[str]
    """The objective that it feeds as a preference."""
    usually_must: ClassVar[bool] = True
    can_be_must: ClassVar[bool] = True
    fewest_chosen: ClassVar[int] = 0
    """Above 0 where the policy makes no sense for everyone."""
    chosen_label: ClassVar["StrOrPromise"] = _("Nurses")
    is_about_nights: ClassVar[bool] = False
    blanks: ClassVar[Mapping[str, Blank[Any]]] = {}

    def __init_subclass__(cls) -> None:
        own = {name: blank for name, blank in vars(cls).items() if isinstance(blank, Blank)}
        cls.blanks = {**cls.blanks, **own}

    def __init__(
        self, policy: Policy, facts: PeriodFacts, members: Sequence[PeriodNurse], weights: Weights
    ) -> None:
        self.policy, self.facts, self.members = policy, facts, members
        self.values: Mapping[str, Any] = policy.values
        self.must = policy.must and self.can_be_must
        self._objective = None if self.must else self.goal_of(policy)
        self._weights, self._importance = weights, float(policy.weight)
        self._label, self._source = str(self.label), f"policy:{policy.pk}"
        if self.quoted_in_findings:
            self._label = str(self.sentence) % self.words(self.values, WardNames({}, {}, {}))

    @classmethod
    def goal_of(cls, policy: Policy) -> str:
        return policy.objective if policy.objective in GOALS else cls.goal

    @classmethod
    def words(cls, values: Mapping[str, Any], names: WardNames) -> dict[str, str]:
        """What stands in each blank of the sentence."""
        return {
            name: blank.words(blank.stored(values), names) for name, blank in cls.blanks.items()
        }

    def rules(self) -> Iterable[Rule]:
        raise NotImplementedError

    def exception(self) -> str:
        """Says where, in this period, the rules ask less than the sentence does."""
        return ""

    def figure(self, member: PeriodNurse) -> str | None:
        """For a policy whose limits differ from nurse to nurse, this nurse's."""
        return None

    def terms(self, nurses: Sequence[str] | None = None, times: float = 1) -> RuleFields:
        """For a rule of this policy, about its nurses or the given ones."""
        keys = tuple(member.key for member in self.members) if nurses is None else tuple(nurses)
        objective = self._objective
        return {
            "label": self._label,
            "nurses": keys,
            "objective": objective,
            "weight": self._weights.exact(objective, self._importance * times) if objective else 1,
            "source": self._source,
        }

    def ceiling(self, unit: Literal["shifts", "minutes"], days: Days, most: int) -> Iterator[Total]:
        """A maximum over days that may reach into the history, raised to what the history holds."""
        minutes = {key: shift.paid_minutes for key, shift in self.facts.shifts.items()}
        before = [day for day in days if day < 0]

        def allowed(member: PeriodNurse) -> int:
            cells = (member.history[day] for day in before if -day <= len(member.history))
            worked = (day_value(parse_cell(cell), unit, (WORK,), None, minutes) for cell in cells)
            return max(most, sum(worked))

        for limit, nurses in grouped(self.members, allowed).items():
            yield Total(**self.terms(nurses), unit=unit, days=days, max=limit)
