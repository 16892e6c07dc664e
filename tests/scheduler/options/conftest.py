import pytest

from scheduler.jobs import tasks
from tests.scheduler.options.wards import give_a_trade_off


@pytest.fixture
def week(ward, transactional_db, monkeypatch):
    monkeypatch.setattr(tasks, "enqueue", lambda *_: None)
    return give_a_trade_off(ward)
