"""A name for this release's stylesheets and scripts."""

import hashlib
from importlib.metadata import version
from pathlib import Path

KEPT_SECONDS = 365 * 24 * 60 * 60
_PACKAGES_WITH_SCRIPTS = ("django", "django-htmx")


def digest(folder: Path) -> str:
    """By content, so that it is the same on every server of an installation."""
    whole = hashlib.sha256(" ".join(map(version, _PACKAGES_WITH_SCRIPTS)).encode())
    for path in sorted(folder.rglob("*")):
        if path.is_file():
            whole.update(bytes(path.relative_to(folder)) + path.read_bytes())
    return whole.hexdigest()[:10]
