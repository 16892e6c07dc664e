from tests.scheduler.jobs.conftest import edit, keys, legal, rung, shifts  # noqa: F401
