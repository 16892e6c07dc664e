"""Single-use, expiring links. Only a token's hash is stored, so a link can be shown only once."""

import datetime
import hashlib
import secrets
from dataclasses import dataclass

from django.db.models import F, QuerySet
from django.urls import reverse
from django.utils import timezone

from wards.models import AccessLink, Nurse, User


class DeadLink(Exception):
    """The link leads nowhere: it is unknown, withdrawn or replaced."""


class UsedLink(DeadLink):
    pass


class ExpiredLink(DeadLink):
    pass


@dataclass(frozen=True)
class Issued:
    holder: Nurse | User
    path: str
    expires_at: datetime.datetime


def _hash(token: str) -> str:
    return hashlib.sha256(token.encode()).hexdigest()


def issue(holder: Nurse | User, lifetime: datetime.timedelta, by: User | None) -> Issued:
    """An invitation for a nurse, or a password link for an account."""
    # Hexadecimal, since chat programs drop a final "-" or "_" from a link.
    token = secrets.token_hex(20)
    links, route = (
        (holder.invitations, "join") if isinstance(holder, Nurse) else (holder.reset_links, "reset")
    )
    link = links.create(
        token_hash=_hash(token), created_by=by, expires_at=timezone.now() + lifetime
    )
    return Issued(holder, reverse(route, args=[token]), link.expires_at)


def look_up(token: str, among: QuerySet[AccessLink]) -> AccessLink:
    """Looking does not use the link up, since mail scanners open links before people do."""
    link = among.filter(token_hash=_hash(token)).first()
    if link is None:
        raise DeadLink
    if link.used_at:
        raise UsedLink
    if link.expires_at <= timezone.now():
        raise ExpiredLink
    return link


def end_old_links(nurses: QuerySet[Nurse]) -> None:
    """For nurses who get their access back. A link that had stopped must not work again."""
    AccessLink.objects.filter(nurse__in=nurses, used_at=None).delete()
    nurses.update(link_epoch=F("link_epoch") + 1)


def use_up(link: AccessLink) -> None:
    """Only one of two requests at once succeeds. Call it in the transaction that uses the link."""
    if not AccessLink.objects.filter(pk=link.pk, used_at=None).update(used_at=timezone.now()):
        raise UsedLink
