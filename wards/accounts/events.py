"""What is done to accounts, invitations and passwords."""

from django.utils.translation import gettext_lazy as _

from wards.events import AccountId, Event, Key, Names, NurseId, Text
from wards.models import User


class AccountCreated(Event, kind="account.created"):
    account: AccountId
    sentence = _("Created the account of %(account)s")


class EmailChanged(Event, kind="account.email_changed"):
    account: AccountId
    sentence = _("Changed the email address of %(account)s")


class AdministratorAdded(Event, kind="account.administrator_added"):
    account: AccountId
    sentence = _("Made %(account)s an administrator")


class AdministratorRemoved(Event, kind="account.administrator_removed"):
    account: AccountId
    sentence = _("Removed %(account)s as an administrator")


class HeadAdded(Event, kind="account.head_added"):
    account: AccountId
    ward: Key
    sentence = _("Made %(account)s a head nurse of %(ward)s")


class HeadRemoved(Event, kind="account.head_removed"):
    account: AccountId
    ward: Key
    sentence = _("Removed %(account)s as a head nurse of %(ward)s")


class AccountDisabled(Event, kind="account.disabled"):
    account: AccountId
    sentence = _("Disabled the account of %(account)s")


class AccountEnabled(Event, kind="account.enabled"):
    account: AccountId
    sentence = _("Enabled the account of %(account)s")


class AccountUnlocked(Event, kind="account.unlocked"):
    account: AccountId
    sentence = _("Unlocked the account of %(account)s")


class PasswordSet(Event, kind="account.password_set"):
    sentence = _("Set a new password for their account")


class PasswordLinkMade(Event, kind="account.password_link_made"):
    account: AccountId
    sentence = _("Made a password link for %(account)s")


class Invited(Event, kind="account.invited"):
    nurse: NurseId
    sentence = _("Invited %(nurse)s")


class InvitationWithdrawn(Event, kind="account.invitation_withdrawn"):
    nurse: NurseId
    sentence = _("Withdrew the invitation of %(nurse)s")


class CreatedFromInvitation(Event, kind="account.created_from_invitation"):
    sentence = _("Created their account from an invitation")


class AccountRenamed(Event, kind="account.renamed"):
    account: AccountId
    old: Text
    new: Text
    sentence = _("Renamed %(old)s to %(new)s")

    def blanks(self, names: Names) -> dict[str, object]:
        before = User(username=names.username(self.account), first_name=self.old)
        return {"old": before.full_label, "new": self.new}


class _Link(Event):
    nurse: NurseId
    account: AccountId

    def blanks(self, names: Names) -> dict[str, object]:
        return {"nurse": names.nurse(self.nurse), "account": names.username(self.account)}


class Joined(_Link, kind="account.joined"):
    sentence = _("Joined as %(nurse)s with the account %(account)s")


class Unlinked(_Link, kind="account.unlinked"):
    sentence = _("Unlinked the account %(account)s from %(nurse)s")
