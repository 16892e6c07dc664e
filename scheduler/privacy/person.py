"""Who a nurse is to the database: every name they have gone by, and every account they have had."""

from collections.abc import Iterator
from functools import cached_property

from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from scheduler.models import Feed, Swap, Version
from scheduler.models.imports import Spelling
from scheduler.privacy.mentions import Mentions
from wards.accounts.events import HeadAdded
from wards.events.storage import contents_of, event_of
from wards.models import AuditEntry, Nurse, User, Ward
from wards.setup.names import folded


def stand_in(nurse: Nurse) -> str:
    return _("Former nurse %(number)d") % {"number": nurse.pk}


class Person:
    def __init__(self, nurse: Nurse) -> None:
        self.nurse, self.ward = nurse, nurse.ward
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
        for account in self.accounts:
            found |= {account.username, account.email, *_labels(account)}
            found |= {account.get_full_name(), *account.former_names}
        return found - {""}

    @cached_property
    def accounts(self) -> list[User]:
        """The one that is linked to them, and those that were and are nobody else's here."""
        linked = [self.nurse.user] if self.nurse.user else []
        return [*linked, *(each for each in self._unlinked if each not in self.passed_on)]

    @cached_property
    def passed_on(self) -> list[User]:
        """Those that were unlinked, and have another place in this ward.

        The wrong person may have used the invitation, so their names are not taken for the nurse's.
        """
        return [
            account
            for account in self._unlinked
            if self.runs_ward(account) or account.posts.filter(ward=self.ward).exists()
        ]

    @cached_property
    def _unlinked(self) -> list[User]:
        made_a_link = Feed.objects.filter(nurse=self.nurse).values("user")
        known = User.objects.filter(Q(former_posts=self.nurse) | Q(pk__in=made_a_link))
        return [each for each in known.distinct().order_by("pk") if each != self.nurse.user]

    @cached_property
    def deleted_accounts(self) -> list[User]:
        """By an erasure: those that have no other role or ward."""
        return [
            account
            for account in self.accounts
            if not account.is_superuser
            and not account.led_wards.exists()
            and not account.posts.exclude(pk=self.nurse.pk).exists()
        ]

    @property
    def kept_accounts(self) -> list[User]:
        return [a for a in (*self.accounts, *self.passed_on) if a not in self.deleted_accounts]

    def runs_ward(self, account: User) -> bool:
        return account.is_superuser or self.ward.heads.contains(account)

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

    def is_named_in(self, entry: AuditEntry, mentions: Mentions) -> bool:
        """By their id or that of an account of theirs, or in typed text or earlier prose."""
        found = contents_of([event_of(entry)])
        return (
            self.nurse.pk in found.nurses
            or any(account.pk in found.accounts for account in self.accounts)
            or any(map(mentions.are_in, (entry.text, *found.texts)))
        )

    def other_wards(self, account: User) -> QuerySet[Ward]:
        """Those whose trail names the account, as it does a former head nurse."""
        elsewhere = AuditEntry.objects.exclude(ward=self.ward)
        named = elsewhere.filter(Q(user=account) | Q(text__contains=f"({account.username})"))
        headed = elsewhere.filter(kind=HeadAdded.kind, data__account=account.pk)
        return Ward.objects.filter(pk__in=(named | headed).values("ward"))

    def _colleagues(self, ward: Ward) -> Iterator[str]:
        rows = ward.nurses.exclude(pk=self.nurse.pk).values_list("name", "former_names")
        return (name for present, former in rows for name in (present, *former))

    def _other_names(self, ward: Ward | None) -> Iterator[str]:
        yield stand_in(self.nurse)
        yield from Ward.objects.values_list("name", flat=True)
        for account in User.objects.exclude(pk__in=[account.pk for account in self.accounts]):
            yield from (account.username, account.email, str(account), *_labels(account))
        if ward:
            yield from self._colleagues(ward)
            yield from ward.nurses.exclude(pk=self.nurse.pk).values_list("email", flat=True)
            for rows in (ward.shifts, ward.skills, ward.dayparts):
                yield from rows.values_list("name", flat=True)


def _labels(account: User) -> list[str]:
    return [account.full_label, *(f"{name} ({account.username})" for name in account.former_names)]
