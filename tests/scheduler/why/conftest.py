from tests.scheduler.absence.conftest import at, call, get, post, staff, unhurried  # noqa: F401
