"""Storing a version, and finding the published one."""

from django.db import transaction
from django.db.models import Max

from scheduler.models import Publication, Version
from scheduler.rosters.locking import lock_draft
from wards.models import Period


@transaction.atomic
def store_version(version: Version) -> Version:
    """Give it the period's next number and save it, unless it is stored already."""
    if version.pk is None:
        lock_draft(version.period)
        versions = version.period.versions
        version.number = versions.aggregate(last=Max("number", default=0))["last"] + 1
        version.save(force_insert=True)
    return version


def current_publication(period: Period) -> Publication | None:
    """What the nurses see."""
    publications = Publication.objects.filter(version__period=period)
    return publications.select_related("version").order_by("pk").last()
