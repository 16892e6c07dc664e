"""Generating a roster, in the audit trail."""

from django.utils.translation import gettext_lazy as _

from wards.events import Event


class GeneratingStarted(Event, kind="generate.started"):
    sentence = _("Started generating")


class GeneratingStopped(Event, kind="generate.stopped"):
    sentence = _("Stopped generating")


class Generated(Event, kind="generate.finished"):
    number: int
    sentence = _("Generated version %(number)d")
