"""Keeping and restoring versions, in the audit trail."""

from django.utils.translation import gettext_lazy as _

from wards.events import Event


class DraftKept(Event, kind="version.kept"):
    number: int
    sentence = _("Kept the draft as version %(number)d")


class VersionRestored(Event, kind="version.restored"):
    number: int
    sentence = _("Restored version %(number)d as the draft")
