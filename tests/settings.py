"""The product's settings, on a data folder that lasts for one test run."""

import atexit
import os
import shutil
import tempfile

_folder = tempfile.mkdtemp(prefix="wardroster-tests-")
atexit.register(shutil.rmtree, _folder, ignore_errors=True)
os.environ["WARDROSTER_DATA"] = _folder
# No test may reach a real broker or mail server. DATABASE_URL stays, to test on PostgreSQL.
for _name in ("REDIS_URL", "EMAIL_URL", "WARDROSTER_BASE_URL"):
    os.environ.pop(_name, None)

from scheduler.site.settings import *  # noqa: E402, F403
from scheduler.site.settings import DATABASES  # noqa: E402

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
if "sqlite" in DATABASES["default"]["ENGINE"]:
    # A file rather than memory, so that each thread of a live server has its own connection.
    DATABASES["default"]["TEST"] = {"NAME": f"{_folder}/test.sqlite3"}
