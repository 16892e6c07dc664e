"""Log lines without personal data, or the secrets that some addresses carry.

Our own lines name rows by number. An error's message may quote any value, such as the row that
broke a constraint, so errors are told by their kind and their place in the code.
"""

import copy
import logging
import logging.config
import os
import re
import threading
import traceback
from collections.abc import Iterator, Mapping
from typing import Any

from django.conf import settings

_HIDDEN = "[hidden]"
# Any long step of a path, so that a new kind of secret link is covered without being listed.
_TOKEN = re.compile(r"(?<=/)[A-Za-z0-9_-]{20,}+(?!\.py)")
_MAIL_ADDRESS = re.compile(r"(?<![\w.+%-])[\w.+%-]++@[\w-]++(?:\.[\w-]++)+")
# Celery hands these over as text already.
_TASK_DETAILS = ("exc", "traceback", "args", "kwargs", "return_value")
# Of the databases and the brokers. They are about the connection, the disk or a lock, not a row.
_ABOUT_A_SERVER = ("OperationalError", "InterfaceError", "ConnectionError")


def configure(config: dict[str, Any]) -> None:
    logging.config.dictConfig(config)
    # Python's own hook would print the message, and to standard error.
    if threading.excepthook is threading.__excepthook__:
        threading.excepthook = _log_failed_thread


def _log_failed_thread(failure: threading.ExceptHookArgs) -> None:
    if not isinstance(failure.exc_value, SystemExit):
        logging.getLogger(__name__).error("A thread failed", exc_info=failure.exc_value)


class RedactingFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        shown = record if settings.DEBUG else _without_messages(record)
        return _MAIL_ADDRESS.sub(_HIDDEN, _TOKEN.sub(_HIDDEN, super().format(shown)))


def _without_messages(original: logging.LogRecord) -> logging.LogRecord:
    record = copy.copy(original)
    record.msg = _harmless(record.msg)
    if isinstance(record.args, Mapping):
        record.args = {
            key: _HIDDEN if key in _TASK_DETAILS else _harmless(value)
            for key, value in record.args.items()
        }
    elif record.args:
        record.args = tuple(map(_harmless, record.args))
    if record.exc_info and (error := record.exc_info[1]):
        record.exc_text = "\nwhich led to:\n".join(map(_trace, reversed(list(_chain(error)))))
        record.exc_info = None
    return record


def _harmless(value: object) -> object:
    return _summary(value) if isinstance(value, BaseException) else value


def _chain(error: BaseException | None) -> Iterator[BaseException]:
    seen = set()
    while error is not None and id(error) not in seen:
        seen.add(id(error))
        yield error
        error = error.__cause__ or (None if error.__suppress_context__ else error.__context__)


def _trace(error: BaseException) -> str:
    frames = "".join(traceback.format_tb(error.__traceback__))
    return f"Traceback (most recent call last):\n{frames}{_summary(error)}"


def _summary(error: BaseException) -> str:
    kind = type(error).__name__
    if kind in _ABOUT_A_SERVER:
        return f"{kind}: {error}".splitlines()[0]
    if isinstance(error, OSError) and type(error).__module__ == "builtins" and error.errno:
        return f"{kind}: {os.strerror(error.errno)}"
    code = getattr(error, "sqlstate", None) or getattr(error, "sqlite_errorname", None)
    return f"{kind} ({code})" if code else kind
