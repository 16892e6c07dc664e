"""Publishing a roster, and all that is read from published rosters."""

from scheduler.publishing.release import NothingToPublish, publish

__all__ = ["NothingToPublish", "publish"]
