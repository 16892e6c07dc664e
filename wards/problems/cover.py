"""The rules for demand."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial

from django.utils.translation import gettext as _

from solvers.rules import Cover, Days
from wards.policies.facts import PeriodFacts
from wards.policies.goals import HIGH, Weights
from wards.snapshot import DEMAND_SOURCE, DemandLine


def cover_rules(facts: PeriodFacts, weights: Weights) -> Iterator[Cover]:
    """No rule can name a part of the day that no shift staffs. `missing_setup` says so."""
    for line in facts.demand:
        if line.day_part in facts.staffing:
            yield from _line_rules(facts, line, weights.exact("cover", HIGH))


def _line_rules(facts: PeriodFacts, line: DemandLine, weight: float) -> Iterator[Cover]:
    limits, preferred = defaultdict(list), defaultdict(list)
    for day in facts.days:
        least, wanted, most = line.minimum[day], line.preferred[day] or 0, line.maximum[day]
        if most is not None:
            most = max(least, most)
            wanted = min(wanted, most)
        if least or most is not None:
            limits[least, most].append(day)
        if wanted > least:
            preferred[wanted].append(day)

    def on(days: list[int]) -> Days | None:
        return None if len(days) == len(facts.days) else tuple(days)

    cover = partial(
        Cover, source=DEMAND_SOURCE, period=line.day_part, skill=line.level, nurses=line.holders
    )
    # A finding names the part and the level by itself, but not a further skill.
    label = None if line.holders is None else line.label
    for (least, most), days in limits.items():
        yield cover(label=label, days=on(days), min=least or None, max=most)
    label = (
        _("Preferred staffing: %(line)s") % {"line": label} if label else _("Preferred staffing")
    )
    for wanted, days in preferred.items():
        yield cover(label=label, days=on(days), min=wanted, objective="cover", weight=weight)
