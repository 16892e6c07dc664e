"""Exporting and erasing personal data."""

from django.utils.translation import gettext_lazy as _

from wards.events import Event, NurseId


class DataExported(Event, kind="privacy.exported"):
    nurse: NurseId
    sentence = _("Exported the personal data of %(nurse)s")


class DataErased(Event, kind="privacy.erased"):
    nurse: NurseId
    sentence = _("Erased the personal data of %(nurse)s")
