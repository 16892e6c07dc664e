"""Applying a proposal to a published roster, in the audit trail."""

from django.utils.translation import gettext_lazy as _

from wards.events import Event


class Repaired(Event, kind="roster.repaired"):
    sentence = _("Repaired the roster")
