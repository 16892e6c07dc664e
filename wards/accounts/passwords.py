"""Setting passwords."""

from django.db import transaction
from django.utils.translation import gettext as _

from wards.audit import record
from wards.models import User


@transaction.atomic
def change_password(account: User, password: str) -> None:
    """This ends the account's sessions, and voids the reset links that are still about."""
    account.set_password(password)
    account.save(update_fields=["password"])
    account.reset_links.filter(used_at=None).delete()
    record(None, account, _("Set a new password for their account"))
