"""Reading what is published. Nothing here looks at the ward as it is today."""

from dataclasses import replace

from django.db.models import Exists, OuterRef, QuerySet
from pydantic import TypeAdapter

from scheduler.models import Publication, Version
from scheduler.rosters import tallies
from solvers.evaluation import evaluate
from solvers.roster import Roster
from wards.models import Period, Ward
from wards.snapshot import WISH_SOURCE, Layout, Snapshot

_LAYOUT = TypeAdapter(Layout)


def published_versions() -> QuerySet[Version]:
    """For each published period the version that nurses see, earliest period first."""
    later = Publication.objects.filter(
        version__period=OuterRef("period"), pk__gt=OuterRef("publication__pk")
    )
    return (
        Version.objects.filter(~Exists(later), publication__isnull=False)
        .select_related("period", "publication")
        .order_by("period__start")
    )


def published_periods(ward: Ward) -> list[Period]:
    return list(ward.periods.filter(versions__publication__isnull=False).distinct())


def layout_of(version: Version) -> Layout:
    """`version.snapshot.layout`, without the time it takes to read and check the rules."""
    return _LAYOUT.validate_python(version.snapshot_data["layout"])


def wishes_in(
    snapshot: Snapshot, cells: Roster, only: str | None = None
) -> dict[str, list[tallies.Wish]]:
    """Each nurse's wishes, or `only` one's, met or not. The other rules are not judged."""
    rules = tuple(
        rule
        for rule in snapshot.problem.rules
        if rule.source == WISH_SOURCE and (only is None or only in (rule.nurses or ()))
    )
    problem = replace(snapshot.problem, rules=rules)
    return tallies.wishes(Snapshot(problem, snapshot.layout), evaluate(problem, cells))
