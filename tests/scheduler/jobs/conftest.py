import pytest

from scheduler.jobs import tasks
from scheduler.rosters.drafts import draft_of


@pytest.fixture(autouse=True)
def sent_ids(transactional_db, monkeypatch):
    """The ids that the broker was told of. Real commits, since a job reports from a thread."""
    ids = []
    monkeypatch.setattr(tasks, "enqueue", lambda _task, arguments: ids.extend(arguments))
    return ids


@pytest.fixture
def keys(ward):
    return [nurse.key for nurse in ward.nurses.all()]


@pytest.fixture
def shifts(ward):
    return [shift.key for shift in ward.shifts.all()]


@pytest.fixture
def legal(keys, shifts):
    """Nurse 01 works every day and Nurse 02 every night."""
    return {key: [cell] * 14 for key, cell in zip(keys, [*shifts, "-", "-"], strict=True)}


@pytest.fixture
def edit(period):
    def change_draft(cells, pins=None):
        draft = draft_of(period)
        draft.cells, draft.pins = cells, pins or {}
        draft.revision += 1
        draft.save()

    return change_draft
