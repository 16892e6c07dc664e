"""How a nurse on the staff list gets an account."""

import datetime
from collections.abc import Sequence

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from wards.accounts import events, links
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
        record(nurse.ward, by, events.Invited(nurse.pk))
    return [links.issue(nurse, LIFETIME, by) for nurse in nurses]


@transaction.atomic
def withdraw(nurse: Nurse, by: User) -> None:
    if nurse.invitations.filter(used_at=None).delete()[0]:
        record(nurse.ward, by, events.InvitationWithdrawn(nurse.pk))


@transaction.atomic
def unlink(nurse: Nurse, by: User) -> None:
    """The account stays, but no longer sees the nurse's affairs."""
    if nurse.user is None:
        return
    record(nurse.ward, by, events.Unlinked(nurse.pk, nurse.user.pk))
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
        record(None, account, events.CreatedFromInvitation())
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
    record(nurse.ward, account, events.Joined(nurse.pk, account.pk))
