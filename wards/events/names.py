"""The present names of the people in events."""

from collections.abc import Iterable

from django.utils.translation import gettext as _

from wards.models import AuditEntry, Nurse, User

NURSE_DELETED = "staff.deleted"
"""The kind of the event that keeps the last name of a nurse whose row is gone."""


class Names:
    """It takes one query for the nurses, one for the accounts, and one if a nurse is deleted."""

    def __init__(self, nurses: Iterable[int] = (), accounts: Iterable[int] = ()) -> None:
        wanted = set(nurses)
        self._nurses = dict(Nurse.objects.filter(pk__in=wanted).values_list("pk", "name"))
        if wanted - self._nurses.keys():
            deleted = AuditEntry.objects.filter(kind=NURSE_DELETED).values_list("data", flat=True)
            self._nurses |= {data.get("nurse"): data.get("name") for data in deleted}
        self._accounts = {account.pk: account for account in User.objects.filter(pk__in=accounts)}

    def nurse(self, pk: int) -> str:
        return self._nurses.get(pk) or _("Deleted nurse %(number)d") % {"number": pk}

    def account(self, pk: int) -> str:
        """Such as "Nurse 04 (nurse04)"."""
        return self._accounts[pk].full_label if pk in self._accounts else _("an erased person")

    def account_holder(self, pk: int) -> str:
        return str(self._accounts.get(pk) or self.account(pk))

    def username(self, pk: int) -> str:
        return self._accounts[pk].username if pk in self._accounts else "…"
