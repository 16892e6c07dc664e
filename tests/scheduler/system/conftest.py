from tests.scheduler.jobs.conftest import edit, keys, legal, sent_ids, shifts  # noqa: F401
