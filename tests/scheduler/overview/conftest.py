from tests.scheduler.publishing.conftest import at, before_the_period

__all__ = ["at", "before_the_period"]
