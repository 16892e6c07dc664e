from tests.scheduler.rosters.conftest import keys, send  # noqa: F401
