"""Choosing an option, in the audit trail."""

from django.utils.translation import gettext_lazy as _

from wards.events import Event, Key


class OptionChosen(Event, kind="options.chosen"):
    letter: Key
    number: int
    sentence = _("Made option %(letter)s the draft, as version %(number)d")
