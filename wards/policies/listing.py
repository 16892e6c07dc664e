"""A ward's policies in words, for its page and its audit trail."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from wards.models import Policy, Ward
from wards.policies import KINDS, TOPICS, ward_policies
from wards.policies.base import PolicyKind
from wards.policies.blanks import WardNames
from wards.policies.facts import PeriodFacts
from wards.policies.forms import fill
from wards.policies.goals import GOALS, importance_words

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


class ListedPolicy(NamedTuple):
    policy: Policy
    sentence: SafeString
    strength: str
    nurses: list[str]
    caution: str
    """Why it does nothing or cannot be kept, if it is switched on and that is so."""


class CatalogueEntry(NamedTuple):
    key: str
    sentence: SafeString
    in_use: bool


class LimitsRow(NamedTuple):
    name: str
    percent: str
    days: int
    hours: int
    limits: list[str]


class LimitsTable(NamedTuple):
    headings: list["StrOrPromise"]
    rows: list[LimitsRow]


def _marked(kind: type[PolicyKind], values: Mapping[str, Any], names: WardNames) -> SafeString:
    words = kind.words(values, names).items()
    return fill(
        kind.sentence, {name: format_html("<b><bdi>{}</bdi></b>", text) for name, text in words}
    )


def _strength(policy: Policy) -> str:
    if policy.must and KINDS[policy.kind].can_be_must:
        return _("Must")
    return _("Prefer: %(importance)s") % {"importance": importance_words(policy.weight).lower()}


def plain_words(policy: Policy, names: WardNames | None = None) -> str:
    """Such as "“A day off after every night” (Must, everyone)"."""
    chosen = [nurse.name for nurse in policy.nurses.all()]
    return words_for(policy, names or WardNames.of(policy.ward), chosen)


def words_for(policy: Policy, names: WardNames, chosen: Sequence[str]) -> str:
    """`plain_words` without a query, so the policy need not be stored."""
    kind = KINDS[policy.kind]
    return _("“%(sentence)s” (%(strength)s, %(who)s)") % {
        "sentence": str(kind.sentence) % kind.words(policy.values, names),
        "strength": _strength(policy),
        "who": _("everyone") if policy.for_everyone else ", ".join(chosen),
    }


def policies_of(ward: Ward) -> list[Policy]:
    return list(ward.policies.filter(kind__in=KINDS).prefetch_related("nurses"))


def lines_by_topic(
    policies: Sequence[Policy], facts: PeriodFacts, cautions: Mapping[Policy, str] | None = None
) -> list[tuple["StrOrPromise", list[ListedPolicy]]]:
    names = WardNames.of(facts.ward)
    hindered = {each.policy: each.exception() for each in ward_policies(facts)}
    hindered |= cautions or {}
    unweighted = set(facts.ward.objectives.filter(weight=0).values_list("key", flat=True))

    def line(policy: Policy) -> ListedPolicy:
        nurses = [nurse.name for nurse in policy.nurses.all() if not nurse.archived]
        caution = _idle_because(policy, names, facts, len(nurses)) if policy.active else ""
        kind = KINDS[policy.kind]
        is_wish = policy.active and not (policy.must and kind.can_be_must)
        if is_wish and not caution and kind.goal_of(policy) in unweighted:
            caution = _("It does nothing while its weight under “Advanced” is 0.")
        sentence = _marked(kind, policy.values, names)
        return ListedPolicy(
            policy, sentence, _strength(policy), nurses, caution or hindered.get(policy, "")
        )

    topics = (
        (topic.name, [line(p) for kind in topic.kinds for p in policies if p.kind == kind.key])
        for topic in TOPICS
    )
    return [(name, lines) for name, lines in topics if lines]


def _idle_because(policy: Policy, names: WardNames, facts: PeriodFacts, chosen: int) -> str:
    kind = KINDS[policy.kind]
    if any(blank.is_lost(blank.stored(policy.values), names) for blank in kind.blanks.values()):
        return _("What it names is no longer in use. Edit or remove it.")
    if not policy.for_everyone and chosen < max(1, kind.fewest_chosen):
        return _("Too few of its nurses are still on the staff. Edit or remove it.")
    if kind.is_about_nights and not facts.nights:
        return _("It does nothing until a shift is marked as a night.")
    return ""


def of_kind(ward: Ward, key: str) -> list[tuple[int, str]]:
    """The id and the words of each such policy that is switched on."""
    names = WardNames.of(ward)
    rows = ward.policies.filter(kind=key, active=True).prefetch_related("nurses")
    return [(policy.pk, plain_words(policy, names)) for policy in rows]


def catalogue(ward: Ward) -> list[tuple["StrOrPromise", list[CatalogueEntry]]]:
    names, used = WardNames.of(ward), set(ward.policies.values_list("kind", flat=True))
    return [
        (
            topic.name,
            [CatalogueEntry(k.key, _marked(k, {}, names), k.key in used) for k in topic.kinds],
        )
        for topic in TOPICS
    ]


def ignored_wishes(policies: Sequence[Policy]) -> list[str]:
    """The kinds of wish that nurses can make but that no policy honours."""
    active = {policy.kind for policy in policies if policy.active}
    honoured_by = (
        (_("requests for single days"), {"requests"}),
        (_("weekend wishes"), {"weekend_wishes", "weekend_points"}),
        (_("shift wishes"), {"shift_wishes", "shift_points"}),
    )
    return [words for words, kinds in honoured_by if not kinds & active]


def goals_in_use(policies: Sequence[Policy]) -> list[str]:
    fed = {KINDS[p.kind].goal_of(p) for p in policies if p.active and not p.must}
    return [key for key in GOALS if key in fed or key == "cover"]


def scaling(facts: PeriodFacts) -> LimitsTable:
    """Each nurse's own limits, under the policies that give any."""
    columns = []
    for policy in ward_policies(facts):
        figures = {member.key: policy.figure(member) for member in policy.members}
        if any(figures.values()):
            columns.append((policy.label, figures))
    rows = [
        LimitsRow(
            name=member.name,
            percent=f"{round(member.share * 100, 1):g}",
            days=len(facts.days) - len(member.excused),
            hours=round(facts.contract_minutes(member) / 60),
            limits=[figures.get(member.key) or "–" for _label, figures in columns],
        )
        for member in facts.members
    ]
    return LimitsTable([label for label, _figures in columns], rows)
