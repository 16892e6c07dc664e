from scheduler.models import Version
from scheduler.publishing.editable import EditableRoster
from scheduler.rosters.judged import JudgedRoster
from scheduler.rosters.versions import store_version
from wards.problems import take_snapshot


def keep_version(period, cells, origin=Version.Origin.EDITED):
    return store_version(
        JudgedRoster(take_snapshot(period), cells).as_version(period, origin, None)
    )


def make_the_draft(version):
    EditableRoster.of_draft(version.period).prepare_to_replace(version, None)()
