"""The database tests on a PostgreSQL of their own: `python -m tests.on_postgresql [ARGUMENTS]`.

The arguments go to pytest, which loads this module as the plugin that picks those tests.
"""

import contextlib
import io
import os
import subprocess
import sys

import django

_DATABASE_FIXTURES = {"db", "transactional_db"}
_FOR_A_BROWSER = {"browser", "live_server"}


def pytest_collection_modifyitems(config, items):
    config.hook.pytest_deselected(items=[item for item in items if not _uses_the_database(item)])
    items[:] = filter(_uses_the_database, items)


def _uses_the_database(item):
    fixtures = set(item.fixturenames)
    asked = fixtures & _DATABASE_FIXTURES or item.get_closest_marker("django_db")
    elsewhere = fixtures & _FOR_A_BROWSER or item.get_closest_marker("sqlite_only")
    return bool(asked) and not elsewhere


def main():
    # The helpers of the tests import the models.
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    from tests.servers import running_postgresql

    command = [sys.executable, "-m", "pytest", "-p", "tests.on_postgresql", *sys.argv[1:]]
    # The server's log, full of the errors that tests provoke, would bury pytest's summary.
    with contextlib.redirect_stdout(io.StringIO()), running_postgresql() as url:
        return subprocess.call(command, env=os.environ | {"DATABASE_URL": url})


if __name__ == "__main__":
    sys.exit(main())
