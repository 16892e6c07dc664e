"""An installation that lasts for one benchmark."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager

import django
from django.core.management import call_command

from scheduler.installation import folder
from scheduler.site.cli import SETTINGS


@contextmanager
def scratch_installation() -> Iterator[None]:
    """Django, set up on an empty database. Made-up wards must never reach a real one."""
    with tempfile.TemporaryDirectory() as data:
        for name in ("DATABASE_URL", "REDIS_URL", "EMAIL_URL"):
            os.environ.pop(name, None)
        os.environ.update({"DJANGO_SETTINGS_MODULE": SETTINGS, folder.VARIABLE: data})
        folder.prepare(folder.locate())
        django.setup()
        call_command("migrate", verbosity=0)
        yield
