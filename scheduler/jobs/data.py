"""The bases of each kind's question and answer: dataclasses that a job stores as JSON."""

from functools import cache
from typing import Any, ClassVar, Self

from pydantic import TypeAdapter

from scheduler.installation.queues import SOLVES
from scheduler.models import Job


class JobData:
    """Stored jobs outlast an upgrade, so a field keeps its name and a new one has a default."""

    def to_data(self) -> dict[str, Any]:
        data: dict[str, Any] = self._adapter().dump_python(self, mode="json")
        return data

    @classmethod
    def from_data(cls, data: object) -> Self:
        value: Self = cls._adapter().validate_python(data)
        return value

    @classmethod
    @cache
    def _adapter(cls) -> TypeAdapter[Any]:
        return TypeAdapter(cls)


class Question(JobData):
    """What a search needs beside the job's snapshot, cells and pins."""

    kind: ClassVar[str]
    """Its key in the setting `JOB_KINDS`. It is stored, so it never changes."""
    queue: ClassVar[str] = SOLVES

    @classmethod
    def of(cls, job: Job) -> Self:
        return cls.from_data(job.question)


class JobAnswer(JobData):
    @classmethod
    def of(cls, job: Job | None) -> Self | None:
        """Whole or so far."""
        return cls.from_data(job.answer) if job and job.answer else None
