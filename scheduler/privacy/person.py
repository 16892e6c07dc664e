"""Who a nurse is to the database: every name they have gone by, and their account."""

from collections.abc import Iterator
from functools import cached_property

from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from scheduler.models import Swap, Version
from scheduler.models.imports import Spelling
from scheduler.privacy.mentions import Mentions
from wards.models import Nurse, User, Ward
from wards.setup.names import folded


def stand_in(nurse: Nurse) -> str:
    return _("Former nurse %(number)d") % {"number": nurse.pk}


class Person:
    def __init__(self, nurse: Nurse) -> None:
        self.nurse, self.ward, self.account = nurse, nurse.ward, nurse.user
        self.versions = Version.objects.filter(period__ward=self.ward)
        self.swaps = Swap.objects.filter(Q(offerer=nurse) | Q(colleague=nurse))
        self.spellings = Spelling.objects.filter(
            ward=self.ward, topic=Spelling.Topic.NAME, meaning=nurse.key
        )

    @cached_property
    def names(self) -> set[str]:
        """On the staff list, now and before, and in the rosters that were kept."""
        lists = self.versions.values_list("snapshot_data__layout__nurses", flat=True)
        frozen = {
            entry["name"] for nurses in lists for entry in nurses if entry["key"] == self.nurse.key
        }
        return {self.nurse.name, *self.nurse.former_names, *frozen}

    @cached_property
    def aliases(self) -> set[str]:
        found = {*self.names, self.nurse.email, *self.spellings.values_list("written", flat=True)}
        if account := self.account:
            found |= {account.username, account.email, *_labels(account)}
            found |= {account.get_full_name(), *account.former_names}
        return found - {""}

    @cached_property
    def account_serves_elsewhere(self) -> bool:
        account = self.account
        return account is not None and (
            account.is_superuser
            or account.led_wards.exists()
            or account.posts.exclude(pk=self.nurse.pk).exists()
        )

    @property
    def has_namesake(self) -> bool:
        own = {folded(name) for name in self.names}
        return any(folded(name) in own for name in self._colleagues(self.ward))

    def mentions(self, ward: Ward | None) -> Mentions:
        """In what was written in a ward or, without one, about accounts."""
        return Mentions(self.aliases, self._other_names(ward))

    def mentions_by_name(self) -> Mentions:
        """In the wording of rules, where a user name such as "night" would be a plain word."""
        return Mentions(self.names, self._other_names(self.ward))

    def other_wards(self) -> QuerySet[Ward]:
        """Those whose trail names the account, as it does a former head nurse."""
        if self.account is None:
            return Ward.objects.none()
        named = Q(audit__user=self.account) | Q(audit__text__contains=f"({self.account.username})")
        return Ward.objects.filter(named).exclude(pk=self.ward.pk).distinct()

    def _colleagues(self, ward: Ward) -> Iterator[str]:
        rows = ward.nurses.exclude(pk=self.nurse.pk).values_list("name", "former_names")
        return (name for present, former in rows for name in (present, *former))

    def _other_names(self, ward: Ward | None) -> Iterator[str]:
        yield stand_in(self.nurse)
        yield from Ward.objects.values_list("name", flat=True)
        for account in User.objects.exclude(posts=self.nurse):
            yield from (account.username, account.email, str(account), *_labels(account))
        if ward:
            yield from self._colleagues(ward)
            yield from ward.nurses.exclude(pk=self.nurse.pk).values_list("email", flat=True)
            for rows in (ward.shifts, ward.skills, ward.dayparts):
                yield from rows.values_list("name", flat=True)


def _labels(account: User) -> list[str]:
    return [account.full_label, *(f"{name} ({account.username})" for name in account.former_names)]
