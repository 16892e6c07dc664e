from scheduler.models.absence import LostShift
from scheduler.models.imports import ImportedLeave, Spelling, Upload
from scheduler.models.jobs import Failure, Job, Worker
from scheduler.models.publishing import Feed, HistorySource, Publication
from scheduler.models.rosters import Draft, Version
from scheduler.models.swaps import Swap

__all__ = [
    "Draft",
    "Failure",
    "Feed",
    "HistorySource",
    "ImportedLeave",
    "Job",
    "LostShift",
    "Publication",
    "Spelling",
    "Swap",
    "Upload",
    "Version",
    "Worker",
]
