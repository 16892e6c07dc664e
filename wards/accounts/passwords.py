"""Setting passwords, and the links that let someone do so without the old one."""

import datetime
from urllib.parse import urljoin

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from wards.accounts import events, links, throttle
from wards.audit.trail import record
from wards.locks import lock_installation
from wards.mail.sending import letter
from wards.models import AccessLink, Nurse, User, Ward

HANDED_LIFETIME = datetime.timedelta(days=2)
MAILED_LIFETIME = datetime.timedelta(hours=1)
_BETWEEN_MAILS = datetime.timedelta(minutes=5)
_MOST_MAILS_A_DAY = 5


@transaction.atomic
def change_password(account: User, password: str) -> None:
    """This ends the account's sessions, and voids its unused reset links."""
    account.set_password(password)
    account.save(update_fields=["password"])
    account.reset_links.filter(used_at=None).delete()
    throttle.forgive(account)
    record(None, account, events.PasswordSet())


def resettable_by(user: User) -> QuerySet[User]:
    """The accounts for which the user may make a password link.

    Whoever makes a link can use it. So a head nurse gets none for an account that opens
    anything beyond one nurse's affairs in a ward they run, even if that is archived for now.
    """
    active = User.objects.filter(is_active=True)
    if not user.is_active:
        return active.none()
    if user.is_superuser:
        return active
    elsewhere = Nurse.objects.filter(user=OuterRef("user")).exclude(ward=OuterRef("ward"))
    posts = Nurse.objects.filter(
        ~Exists(elsewhere), ward__heads=user, ward__archived=False, archived=False
    )
    return active.filter(pk__in=posts.values("user"), is_superuser=False, led_wards=None)


@transaction.atomic
def make_reset_link(account: User, by: User, ward: Ward | None = None) -> links.Issued:
    """It replaces the account's earlier links."""
    if not resettable_by(by).filter(pk=account.pk).exists():
        raise PermissionDenied
    lock_installation()
    account.reset_links.filter(used_at=None).delete()
    for trail in {None, ward}:
        record(trail, by, events.PasswordLinkMade(account.pk))
    return links.issue(account, HANDED_LIFETIME, by)


def find_reset(token: str) -> tuple[AccessLink, User]:
    link = links.look_up(token, AccessLink.objects.filter(user__is_active=True))
    # The account may have gained rights since the link was made, or its maker lost them.
    allowed = resettable_by(link.created_by) if link.created_by else User.objects.all()
    account = allowed.filter(reset_links=link).first()
    if account is None:
        raise links.DeadLink
    return link, account


@transaction.atomic
def reset_password(link: AccessLink, account: User, password: str) -> None:
    links.use_up(link)
    change_password(account, password)


@transaction.atomic
def _issue_for_mail(account: User) -> links.Issued | None:
    """None if the account was mailed a link just now, or too often today."""
    # Locked, or two workers could each find that no mail has gone yet.
    if not User.objects.select_for_update(no_key=True).filter(pk=account.pk).first():
        return None
    mailed, expiry = account.reset_links.filter(created_by=None), timezone.now() + MAILED_LIFETIME
    just_now = mailed.filter(expires_at__gt=expiry - _BETWEEN_MAILS)
    today = mailed.filter(expires_at__gt=expiry - datetime.timedelta(days=1))
    if just_now.exists() or today.count() >= _MOST_MAILS_A_DAY:
        return None
    return links.issue(account, MAILED_LIFETIME, by=None)


def mail_reset_link(account: User, site: str) -> bool:
    """Whether a link was mailed. Anyone can ask, so mails are limited and earlier links stay."""
    issued = _issue_for_mail(account)
    if issued is None:
        return False
    text = _(
        "Open this link within an hour to set a new password for the account %(name)s:\n\n"
        "%(url)s\n\n"
        "If you did not ask for it, ignore this mail. Your password stays as it is."
    ) % {"name": account.username, "url": urljoin(site, issued.path)}
    try:
        letter(account.email, _("A new password for Wardroster"), text).send()
    except (OSError, ValueError):
        account.reset_links.filter(expires_at=issued.expires_at).delete()
        raise
    return True
