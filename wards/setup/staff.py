"""Nurses joining and leaving a ward."""

import datetime
from collections.abc import Sequence

from django.utils.translation import gettext as _

from solvers.checks import MAX_NURSES
from wards import hooks
from wards.accounts.links import end_old_links
from wards.models import Nurse, Ward
from wards.refusal import Refusal

LONGEST_NAME = 100
MOST_PERCENT = 150
MOST_HOURS = 100


def check_room(ward: Ward, newcomers: int) -> None:
    present = ward.nurses.filter(archived=False).count()
    if present + newcomers > MAX_NURSES:
        raise Refusal(
            _("A ward has at most %(most)s nurses. This would make %(total)s.")
            % {"most": f"{MAX_NURSES:,}", "total": f"{present + newcomers:,}"}
        )


def add_nurses(ward: Ward, nurses: Sequence[Nurse]) -> None:
    check_room(ward, len(nurses))
    Nurse.objects.bulk_create(nurses)


def archive_nurse(nurse: Nurse, last_day: datetime.date) -> None:
    nurse.archived, nurse.last_day = True, last_day
    nurse.save(update_fields=["archived", "last_day"])


def restore_nurse(nurse: Nurse) -> None:
    if nurse.archived and not nurse.erased:
        check_room(nurse.ward, 1)
        nurse.archived, nurse.last_day = False, None
        nurse.save(update_fields=["archived", "last_day"])
        end_old_links(Nurse.objects.filter(pk=nurse.pk))


def delete_nurse(nurse: Nurse) -> None:
    if hooks.installed.is_rostered(nurse):
        raise Refusal(
            _("%s is in a period with a saved roster, so can be archived but not deleted.") % nurse
        )
    nurse.delete()
