"""How a nurse on the staff list gets an account."""

import datetime
from collections.abc import Sequence

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from wards.accounts import links
from wards.audit.trail import record
from wards.models import AccessLink, Nurse, User

LIFETIME = datetime.timedelta(days=14)


@transaction.atomic
def invite(nurses: Sequence[Nurse], by: User) -> list[links.Issued]:
    """A link for each nurse, in place of any earlier one."""
    for ward in {nurse.ward for nurse in nurses}:
        ward.lock()
    AccessLink.objects.filter(nurse__in=nurses, used_at=None).delete()
    for nurse in nurses:
        record(nurse.ward, by, _("Invited %(name)s") % {"name": nurse})
    return [links.issue(nurse, LIFETIME, by) for nurse in nurses]


@transaction.atomic
def withdraw(nurse: Nurse, by: User) -> None:
    if nurse.invitations.filter(used_at=None).delete()[0]:
        record(nurse.ward, by, _("Withdrew the invitation of %(name)s") % {"name": nurse})


@transaction.atomic
def unlink(nurse: Nurse, by: User) -> None:
    """The account stays, but no longer sees the nurse's affairs."""
    if nurse.user is None:
        return
    names = {"account": nurse.user.username, "name": nurse}
    record(nurse.ward, by, _("Unlinked the account %(account)s from %(name)s") % names)
    nurse.former_accounts.add(nurse.user)
    nurse.user = None
    nurse.save(update_fields=["user"])
    nurse.invitations.filter(used_at=None).delete()


def find_invitation(token: str) -> tuple[AccessLink, Nurse]:
    on_staff = AccessLink.objects.filter(nurse__archived=False, nurse__ward__archived=False)
    link = links.look_up(token, on_staff.select_related("nurse__ward"))
    if link.nurse is None or link.nurse.user_id:
        raise links.DeadLink
    return link, link.nurse


@transaction.atomic
def join(link: AccessLink, nurse: Nurse, account: User) -> None:
    """Give the nurse's place to the account, which is saved first if it is new."""
    links.use_up(link)
    if account.pk is None:
        account.save()
        record(None, account, _("Created their account from an invitation"))
    posts = nurse.ward.nurses.filter(user=account)
    if held := posts.filter(archived=False).first():
        raise ValidationError(
            _("Your account is already that of %(name)s in this ward."), params={"name": held}
        )
    account.former_posts.add(*posts)  # Someone who left and has come back as a new row.
    posts.update(user=None)
    if not Nurse.objects.filter(pk=nurse.pk, user=None).update(user=account):
        raise links.DeadLink
    links.end_old_links(Nurse.objects.filter(pk=nurse.pk))
    names = {"account": account.username, "name": nurse}
    record(nurse.ward, account, _("Joined as %(name)s with the account %(account)s") % names)
