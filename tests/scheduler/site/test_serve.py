"""`wardroster serve` as a real process. `tests/faults` has the workers and what can go wrong."""

import http.cookiejar
import re
import signal
import sqlite3
import urllib.parse
import urllib.request
from contextlib import closing

import psutil
import pytest

from tests.conftest import PASSWORD
from tests.servers import serve, wait_for


class Visitor:
    def __init__(self, url):
        self.url = url
        self.cookies = http.cookiejar.CookieJar()
        self.opener = urllib.request.build_opener(
            urllib.request.ProxyHandler({}), urllib.request.HTTPCookieProcessor(self.cookies)
        )

    def get(self, path, body=None):
        request = urllib.request.Request(self.url + path, body, {"HX-Request": "true"})
        with self.opener.open(request, timeout=60) as response:
            return response.read().decode()

    def post(self, path, **fields):
        token = next(cookie.value for cookie in self.cookies if cookie.name == "csrftoken")
        return self.get(
            path, urllib.parse.urlencode(fields | {"csrfmiddlewaretoken": token}).encode()
        )

    def sign_in(self, username):
        self.get("/accounts/login/")
        self.post("/accounts/login/", username=username, password=PASSWORD)
        return self

    def wait_for(self, period, pattern):
        return wait_for(
            lambda: re.search(pattern, self.get(f"/periods/{period}/generate/progress/"))
        )


def period_of(preset):
    return (
        "select p.id from wards_period p join wards_ward w on w.id = p.ward_id "
        f"where w.preset = '{preset}'"
    )


def query(folder, sql):
    with closing(sqlite3.connect(folder / "wardroster.sqlite3", timeout=30)) as database:
        return database.execute(sql).fetchall()


def workers_of(server):
    """By queue."""
    return {child.cmdline()[-2]: child for child in psutil.Process(server.process.pid).children()}


def ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_a_signal_leaves_no_process_behind(tmp_path, ending):
    # The server inherits an ignored SIGHUP, as under nohup, and then rightly stays.
    before = signal.signal(signal.SIGHUP, signal.SIG_DFL)
    try:
        with serve(tmp_path) as server:
            assert "Create the administrator" in Visitor(server.url).get("/")
            workers = workers_of(server)
            server.process.send_signal(ending)
            assert server.process.wait(60) == 0
            assert {queue: ended(worker) for queue, worker in workers.items()} == {
                "solves": True,
                "quick": True,
            }
            assert server.output.endswith("That page leads you to the first one.\n")
    finally:
        signal.signal(signal.SIGHUP, before)


def test_web_processes_share_the_port_are_replaced_and_die_with_the_server(tmp_path):
    with serve(tmp_path, "--no-worker", env={"WARDROSTER_WEB_PROCESSES": "2"}) as server:
        url, first = server.url, psutil.Process(server.process.pid)
        [second] = wait_for(first.children)
        second.kill()
        [third] = wait_for(lambda: set(first.children()) - {second})
        wait_for(lambda: "scheduler.site.web" in third.cmdline())
        first.suspend()
        wait_for(lambda: first.status() == psutil.STATUS_STOPPED)
        assert "Create the administrator" in Visitor(url).get("/")
        first.kill()
        wait_for(lambda: ended(third))
        assert "The web process 2 ended (-9). Restarting it." in server.output


def test_a_busy_port_and_a_busy_folder_get_a_message(tmp_path):
    with serve(tmp_path / "first", "--no-worker") as first:
        port = first.url.rpartition(":")[2]
        with serve(tmp_path / "second", "--port", port) as second:
            assert second.process.wait(60) == 1
            assert f"Port {port} is in use. Choose another with --port." in second.output
        with serve(tmp_path / "first") as second:
            assert second.process.wait(60) == 1
            assert "already running on the data folder" in second.output


def test_the_demo_starts_with_a_published_roster_and_a_search_under_way(tmp_path):
    with serve(tmp_path, "--demo", env={"APP": "meant-for-another-program"}) as server:
        head = Visitor(server.url).sign_in("head")
        assert query(tmp_path, "select count(*) from scheduler_publication") == [(1,)]
        [(ahead,)] = query(tmp_path, period_of("sina-infant"))
        head.wait_for(ahead, "unmet wish")
        workers = workers_of(server)
        assert workers["solves"].nice() > workers["quick"].nice()
        queues = "select queue from scheduler_worker order by queue"
        wait_for(lambda: query(tmp_path, queues) == [("quick",), ("solves",)])
