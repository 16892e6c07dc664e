import logging

import pytest

from solvers.auto import portfolio
from solvers.kernels import compile_kernels


@pytest.fixture
def no_failed_tactic(caplog):
    """`auto` carries on when a tactic fails, which would hide the failure from a test."""
    yield
    assert [r.getMessage() for r in caplog.get_records("call") if r.levelno >= logging.ERROR] == []


@pytest.fixture
def every_tactic(monkeypatch, no_failed_tactic):
    """The kernels are ready, and even a tiny problem goes to all the tactics."""
    compile_kernels()
    monkeypatch.setattr(portfolio, "TINY_CHOICES", 0)
