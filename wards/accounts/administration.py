"""What administrators do to accounts."""

from collections.abc import Iterable
from dataclasses import dataclass

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import F
from django.utils.translation import gettext as _

from wards.accounts import events, links, throttle
from wards.audit.trail import record
from wards.models import AccessLink, User, Ward


@dataclass(frozen=True, kw_only=True)
class Profile:
    name: str
    email: str
    administrator: bool
    wards: Iterable[Ward]
    """The wards in use that the account heads."""


def _keep_an_administrator(leaving: User) -> None:
    # Locked, or two administrators could remove each other at the same moment.
    administrators = User.objects.select_for_update().filter(is_superuser=True, is_active=True)
    if list(administrators.order_by("pk")) == [leaving]:
        raise ValidationError(
            _("%(name)s is the only administrator. Make someone else an administrator first."),
            params={"name": leaving},
        )


@transaction.atomic
def create_account(username: str, password: str, profile: Profile, by: User) -> User:
    """With an empty password, nobody can sign in until one is set by a link."""
    account = User.objects.create_user(
        username, profile.email, password or None, first_name=profile.name
    )
    record(None, by, events.AccountCreated(account.pk))
    _set_roles(account, profile, by)
    return account


@transaction.atomic
def update_account(account: User, profile: Profile, by: User) -> None:
    if account.first_name != profile.name:
        record(None, by, events.AccountRenamed(account.pk, account.first_name, profile.name))
        account.former_names = [*account.former_names, account.first_name]
    if account.email != profile.email:
        record(None, by, events.EmailChanged(account.pk))
        account.reset_links.filter(used_at=None, created_by=None).delete()
    account.first_name, account.email = profile.name, profile.email
    account.save(update_fields=["first_name", "former_names", "email"])
    _set_roles(account, profile, by)


def _set_roles(account: User, profile: Profile, by: User) -> None:
    if account.is_superuser != profile.administrator:
        if profile.administrator:
            record(None, by, events.AdministratorAdded(account.pk))
        else:
            _keep_an_administrator(account)
            record(None, by, events.AdministratorRemoved(account.pk))
        account.is_superuser = profile.administrator
        account.save(update_fields=["is_superuser"])

    before, after = set(account.led_wards.filter(archived=False)), set(profile.wards)
    for ward in sorted(before ^ after, key=str):
        if ward in after:
            ward.heads.add(account)
        else:
            ward.heads.remove(account)
        change = events.HeadAdded if ward in after else events.HeadRemoved
        for trail in (None, ward):
            record(trail, by, change(account.pk, ward.name))


@transaction.atomic
def disable(account: User, by: User) -> None:
    """Its sessions and password links end, and enabling it does not bring them back."""
    _keep_an_administrator(account)
    active = User.objects.filter(pk=account.pk, is_active=True)
    if active.update(is_active=False, session_epoch=F("session_epoch") + 1):
        account.reset_links.filter(used_at=None).delete()
        record(None, by, events.AccountDisabled(account.pk))


@transaction.atomic
def enable(account: User, by: User) -> None:
    """Its calendar links stay ended, and so do the password links that it made for others."""
    if User.objects.filter(pk=account.pk, is_active=False).update(is_active=True):
        links.end_old_links(account.posts.all())
        AccessLink.objects.filter(created_by=account, nurse=None, used_at=None).delete()
        record(None, by, events.AccountEnabled(account.pk))


@transaction.atomic
def unlock(account: User, by: User) -> None:
    if throttle.forgive(account):
        record(None, by, events.AccountUnlocked(account.pk))
