from scheduler.models.jobs import Job, Worker
from scheduler.models.publishing import Feed, HistorySource, Publication
from scheduler.models.rosters import Draft, Version

__all__ = ["Draft", "Feed", "HistorySource", "Job", "Publication", "Version", "Worker"]
