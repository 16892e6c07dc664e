from tests.scheduler.publishing.conftest import at, before_the_period, ward  # noqa: F401
