"""A nurse's calendar link, in the audit trail."""

from django.utils.translation import gettext_lazy as _

from wards.events import Event, NurseId


class FeedMade(Event, kind="feed.made"):
    nurse: NurseId
    sentence = _("Made a new calendar link for %(nurse)s")


class FeedEnded(Event, kind="feed.ended"):
    nurse: NurseId
    sentence = _("Ended the calendar link of %(nurse)s")
