import errno
import io
import logging
import smtplib

import pytest
from celery import shared_task
from django.db import IntegrityError, OperationalError, transaction

from scheduler.site.logs import RedactingFormatter
from wards.models import User

NAME = "Nurse 04"
logger = logging.getLogger("scheduler.test")


@pytest.fixture
def log():
    handler = logging.StreamHandler(io.StringIO())
    handler.setFormatter(RedactingFormatter())
    logging.root.addHandler(handler)
    yield handler.stream.getvalue
    logging.root.removeHandler(handler)


def test_a_traceback_keeps_kinds_and_places_but_no_messages(log):
    try:
        try:
            {}[NAME]
        except KeyError as error:
            raise ValueError(NAME) from error
    except ValueError:
        logger.exception("Job 7 failed")
    assert NAME not in log()
    assert [line for line in log().splitlines() if not line.startswith(("  ", "Traceback"))] == [
        "Job 7 failed",
        "KeyError",
        "which led to:",
        "ValueError",
    ]
    assert "{}[NAME]" in log()


def test_a_database_error_does_not_quote_the_row(log, db):
    User.objects.create(username=NAME)
    with pytest.raises(IntegrityError) as caught, transaction.atomic():
        User.objects.create(username=NAME)
    logger.error("Not stored: %s", caught.value, exc_info=caught.value)
    assert log().startswith("Not stored: IntegrityError\n")
    assert NAME not in log()


@pytest.mark.parametrize(
    ("value", "logged"),
    [
        (OperationalError(f"locked\nDETAIL: {NAME}"), "OperationalError: locked"),
        (OSError(errno.ENOSPC, "full", f"{NAME}.xlsx"), "OSError: No space left on device"),
        (smtplib.SMTPDataError(550, NAME), "SMTPDataError"),
        ("to n.04+ward@mail.example.org, twice", "to [hidden], twice"),
    ],
)
def test_what_an_operator_needs_is_kept(log, value, logged):
    logger.warning("%s", value)
    assert log() == f"{logged}\n"


def test_a_failed_task_is_logged_without_its_message(log):
    @shared_task
    def fail(name):
        raise ValueError(name)

    fail.apply([NAME])
    assert "raised unexpected: [hidden]" in log()
    assert NAME not in log()
