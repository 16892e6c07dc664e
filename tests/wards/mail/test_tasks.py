import subprocess
import sys

LIST_TASKS = """
import django
django.setup()
from scheduler.installation.celery import app
app.loader.import_default_modules()
print(*sorted(name for name in app.tasks if name.startswith("wards.")))
"""


def test_a_new_worker_knows_the_names_under_which_mail_may_wait_in_a_broker(monkeypatch):
    monkeypatch.setenv("DJANGO_SETTINGS_MODULE", "tests.settings")
    # As in a worker: Django's checks would import the tasks along with the views.
    monkeypatch.setenv("CELERY_SKIP_CHECKS", "1")
    names = subprocess.check_output([sys.executable, "-c", LIST_TASKS], text=True).split()
    assert names == ["wards.tasks.mail_notices", "wards.tasks.mail_reset_links"]
