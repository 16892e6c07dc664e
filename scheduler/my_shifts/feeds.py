"""A nurse's published shifts as an iCalendar feed."""

import datetime
import secrets
import unicodedata
import uuid
from collections.abc import Iterator

from django.db import transaction
from django.db.models import F
from django.utils.translation import gettext as _
from icalendar import Calendar, Event, Timezone, TimezoneStandard, vText

from scheduler.models import Feed, Version
from scheduler.my_shifts.events import FeedEnded, FeedMade
from scheduler.publishing.duties import dated_shifts_by_day
from scheduler.publishing.published import layout_of, published_versions
from wards.audit.trail import record
from wards.models import Nurse, User

KEPT_FOR = datetime.timedelta(365)
_REFRESH = datetime.timedelta(hours=1)


def feed_of(nurse: Nurse) -> Feed | None:
    return Feed.objects.filter(nurse=nurse, user=nurse.user, epoch=F("nurse__link_epoch")).first()


@transaction.atomic
def open_feed(nurse: Nurse, user: User, *, renew: bool) -> None:
    """Renewing gives a new address, and ends the old one."""
    nurse.ward.lock()
    if renew or feed_of(nurse) is None:
        values = {"user": user, "token": secrets.token_urlsafe(32), "epoch": nurse.link_epoch}
        Feed.objects.update_or_create(nurse=nurse, defaults=values)
        record(nurse.ward, user, FeedMade(nurse.pk))


@transaction.atomic
def revoke_feed(nurse: Nurse, user: User) -> None:
    if Feed.objects.filter(nurse=nurse).delete()[0]:
        record(nurse.ward, user, FeedEnded(nurse.pk))


def is_live(feed: Feed) -> bool:
    nurse = feed.nurse
    # A night that began on the last day ends on the next.
    yesterday = nurse.ward.today() - datetime.timedelta(1)
    departed = nurse.archived or (nurse.last_day is not None and nurse.last_day < yesterday)
    linked = nurse.user_id == feed.user_id and feed.user.is_active
    return linked and feed.epoch == nurse.link_epoch and not departed and not nurse.ward.archived


def calendar_of(feed: Feed) -> bytes:
    ward = feed.nurse.ward
    calendar = Calendar()
    calendar.add("prodid", "-//Wardroster//Shifts//EN")
    calendar.add("version", "2.0")
    for name in ("name", "x-wr-calname"):
        # The library escapes only the properties that it knows to be text.
        calendar.add(name, vText(_plain(_("Shifts, %(ward)s") % {"ward": ward.name})))
    calendar.add("refresh-interval", _REFRESH, parameters={"value": "DURATION"})
    since = ward.today() - KEPT_FOR
    periods = [period for period in ward.periods.all() if period.end >= since]
    for version in published_versions().filter(period__in=periods):
        for event in _events(feed, version):
            calendar.add_component(event)
    if not calendar.subcomponents:
        calendar.add_component(_utc())
    return bytes(calendar.to_ical())


def _utc() -> Timezone:
    """RFC 5545, 3.6, wants at least one component, and this one shows nothing in a calendar."""
    always = TimezoneStandard()
    always.add("dtstart", datetime.datetime(1970, 1, 1))
    for name in ("tzoffsetfrom", "tzoffsetto"):
        always.add(name, datetime.timedelta())
    zone = Timezone()
    zone.add("tzid", "UTC")
    zone.add_component(always)
    return zone


def _events(feed: Feed, version: Version) -> Iterator[Event]:
    layout = layout_of(version)
    for dated_shifts in dated_shifts_by_day(layout, version.cells, feed.nurse.key):
        for place, dated_shift in enumerate(dated_shifts):
            event = Event()
            event.add("uid", _uid(feed, dated_shift.date, place))
            event.add("sequence", version.number)
            event.add("dtstamp", version.publication.at)
            event.add("dtstart", dated_shift.starts)
            event.add("dtend", dated_shift.ends)
            event.add("summary", _plain(dated_shift.title))
            event.add("location", _plain(layout.ward_name))
            yield event


def _uid(feed: Feed, date: datetime.date, place: int) -> str:
    """The same when the shift or the address changes, so that calendars move the event.

    The moment at which the account was made keeps installations apart.
    """
    name = f"{feed.user.date_joined.timestamp()}/{feed.nurse_id}/{date}/{place}"
    return str(uuid.uuid5(uuid.NAMESPACE_OID, name))


def _plain(text: str) -> str:
    """The format has no way to write control characters."""
    return "".join(" " if unicodedata.category(char) == "Cc" else char for char in text)
