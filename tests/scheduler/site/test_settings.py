import logging
import stat
import subprocess
from pathlib import Path

import pytest
from django.core.exceptions import ImproperlyConfigured

from scheduler.installation import environment
from scheduler.installation.celery import app
from scheduler.installation.environment import MailServer
from scheduler.jobs.tasks import run_solves
from scheduler.site.logs import RedactingFormatter
from tests import servers
from wards.notices.tasks import mail_notices


def wardroster(*arguments, **variables):
    command = [*servers.WARDROSTER, *map(str, arguments)]
    variables = servers.environment({name: str(value) for name, value in variables.items()})
    return subprocess.run(command, env=variables, capture_output=True, text=True, timeout=120)


@pytest.mark.parametrize("arguments", [["--help"], ["serve", "--help"]])
def test_help_makes_no_data_folder(tmp_path, arguments):
    ran = wardroster(*arguments, WARDROSTER_DATA=tmp_path / "data", DATABASE_URL="nonsense")
    assert ran.returncode == 0, ran.stderr
    assert list(tmp_path.iterdir()) == []


def test_createsuperuser_makes_a_private_folder_whose_secret_lasts(tmp_path):
    data = tmp_path / "new #1" / "data?"
    account = ["--noinput", "--username", "first", "--email", "first@example.org"]
    ran = wardroster("createsuperuser", *account, "--data", data)
    assert ran.stdout == "Superuser created successfully.\n", ran.stderr
    modes = {path.name: stat.S_IMODE(path.stat().st_mode) for path in [data, *data.iterdir()]}
    assert modes == {"data?": 0o700, "secret-key": 0o600, "wardroster.sqlite3": 0o600}
    secret = (data / "secret-key").read_text()
    script = "from django.conf import settings; print(settings.SECRET_KEY)"
    assert wardroster("shell", "-v0", "-c", script, WARDROSTER_DATA=data).stdout == f"{secret}\n"


def test_a_file_is_refused_as_the_data_folder(tmp_path):
    (tmp_path / "file").touch()
    ran = wardroster("serve", "--data", tmp_path / "file")
    assert (ran.returncode, ran.stderr) == (
        1,
        f"The data folder {tmp_path}/file cannot be used: it is a file. "
        "Choose another with --data.\n",
    )


def test_a_damaged_database_gets_a_message(tmp_path):
    (tmp_path / "wardroster.sqlite3").write_text("not a database, but long enough to be read")
    assert wardroster("serve", "--port", 0, "--data", tmp_path).stderr == (
        f"The database {tmp_path}/wardroster.sqlite3 cannot be used: file is not a database\n"
    )


@pytest.mark.parametrize(
    ("url", "server"),
    [
        ("", MailServer()),
        ("smtp://relay", MailServer(host="relay", sender="wardroster@relay")),
        (
            "smtp+tls://a%40example.org:p%2Fw@mail?from=rota+4@example.org",
            MailServer(
                scheme="smtp+tls",
                host="mail",
                port=587,
                user="a@example.org",
                password="p/w",
                sender="rota+4@example.org",
            ),
        ),
    ],
)
def test_mail_is_set_up_by_one_variable(monkeypatch, url, server):
    monkeypatch.setenv("EMAIL_URL", url)
    assert environment.mail_server() == server


@pytest.mark.parametrize(
    ("name", "value", "read"),
    [
        ("EMAIL_URL", "smtp://me:hunter2@mail:port", environment.mail_server),
        ("REDIS_URL", "hunter2", environment.redis_url),
        ("WARDROSTER_BASE_URL", "https://example.org/hunter2", environment.base_url),
        ("DATABASE_URL", "mysql://me:hunter2@db/x", lambda: environment.database(Path())),
        ("DATABASE_URL", "hunter2", lambda: environment.database(Path())),
    ],
)
def test_an_unreadable_variable_is_named_but_not_repeated(monkeypatch, name, value, read):
    monkeypatch.setenv(name, value)
    with pytest.raises(ImproperlyConfigured, match=f"^{name} cannot be read") as refusal:
        read()
    assert "hunter2" not in str(refusal.value)


@pytest.mark.parametrize("text", ["0", "33", "two", "2.5"])
def test_a_wrong_number_of_web_processes_is_refused(monkeypatch, text):
    monkeypatch.setenv("WARDROSTER_WEB_PROCESSES", text)
    with pytest.raises(ImproperlyConfigured, match="WEB_PROCESSES must be a number from 1 to 32"):
        environment.web_processes()


def test_mail_and_solves_wait_in_different_queues():
    queues = [app.amqp.router.route({}, task.name)["queue"] for task in (mail_notices, run_solves)]
    assert [queue.name for queue in queues] == ["errands", "solves"]


def test_the_public_address_is_an_allowed_host(monkeypatch):
    monkeypatch.setenv("WARDROSTER_ALLOWED_HOSTS", "one, two")
    assert environment.allowed_hosts("https://three:8443")[3:] == ["one", "two", "three"]


@pytest.mark.parametrize(
    ("line", "logged"),
    [
        (f"Not Found: /join/{'aB3-_' * 8}/", "Not Found: /join/[hidden]/"),
        (f"Not Found: /feed/{'aB3-_' * 8}.ics", "Not Found: /feed/[hidden].ics"),
        ("/app/a_module_with_a_long_name.py", "/app/a_module_with_a_long_name.py"),
    ],
)
def test_tokens_stay_out_of_the_log(line, logged):
    assert RedactingFormatter().format(logging.makeLogRecord({"msg": line})) == logged
