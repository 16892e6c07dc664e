"""Log lines without the secrets that some addresses carry."""

import logging
import re

# Any long step of a path, so that a new kind of secret link is covered without being listed.
_TOKEN = re.compile(r"(?<=/)[A-Za-z0-9_-]{20,}+(?!\.py)")


class RedactingFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        return _TOKEN.sub("[hidden]", super().format(record))
