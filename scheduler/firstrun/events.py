"""What the first run leaves in the audit trail."""

from django.utils.translation import gettext_lazy as _

from wards.events import AccountId, Event, Names


class FirstAdministratorCreated(Event, kind="account.first_administrator_created"):
    account: AccountId
    sentence = _("Created the first administrator, %(name)s")

    def blanks(self, names: Names) -> dict[str, object]:
        return {"name": names.account_holder(self.account)}
