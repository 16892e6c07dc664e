"""Work out from the audit trail which accounts were unlinked from which nurse."""

import re
from typing import Any

from django.db import migrations

# As the releases before this one wrote them.
_UNLINKED = re.compile(r"Unlinked the account (?P<account>\S+) from (?P<name>.+)", re.DOTALL)
_JOINED = re.compile(r"Joined as (?P<name>.+) with the account (?P<account>\S+)", re.DOTALL)


def find_former_accounts(apps: Any, _editor: Any) -> None:
    nurses, users = (apps.get_model("wards", name).objects for name in ("Nurse", "User"))
    trail = apps.get_model("wards", "AuditEntry").objects.exclude(ward=None)
    for opening, sentence in (("Unlinked the account ", _UNLINKED), ("Joined as ", _JOINED)):
        for entry in trail.filter(text__startswith=opening):
            said = sentence.fullmatch(entry.text)
            account = said and users.filter(username=said["account"]).first()
            if not (said and account):
                continue
            named = [
                nurse
                for nurse in nurses.filter(ward=entry.ward_id)
                if said["name"] in (nurse.name, *nurse.former_names) and nurse.user_id != account.pk
            ]
            # Of namesakes, nobody can tell whose it was.
            if len(named) == 1:
                named[0].former_accounts.add(account)


class Migration(migrations.Migration):
    dependencies = [("wards", "0005_former_accounts_and_link_epoch")]

    operations = [migrations.RunPython(find_former_accounts, migrations.RunPython.noop)]
