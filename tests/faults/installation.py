"""A whole installation that a test may break, and a head nurse's browser on it."""

import contextlib
import html
import http.cookiejar
import json
import re
import subprocess
import urllib.error
import urllib.parse
import urllib.request
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import dj_database_url
import psutil
import psycopg
from django.db import connections
from django.db.utils import ConnectionHandler
from django.urls import reverse

from tests import servers
from tests.conftest import PASSWORD
from tests.servers import wait_for


class Page(NamedTuple):
    status: int
    text: str


def _fetch(opener, request):
    try:
        response = opener.open(request, timeout=servers.PATIENCE)
    except urllib.error.HTTPError as refusal:
        response = refusal
    with response:
        return Page(response.status, html.unescape(response.read().decode()))


class Installation:
    """Embedded: one `serve`. Given a PostgreSQL: `serve`, `worker` and Redis, each on its own."""

    def __init__(self, folder, postgresql=None):
        self.folder, self.postgresql = folder, postgresql
        self.port, self.redis_port = servers.free_port(), servers.free_port()
        self.processes = {}
        self._ends = {}
        self.env = {}
        if postgresql:
            redis = f"redis://127.0.0.1:{self.redis_port}/0"
            self.env = {"DATABASE_URL": postgresql, "REDIS_URL": redis}
        jar = self._cookies = http.cookiejar.CookieJar()
        self._opener = urllib.request.build_opener(
            urllib.request.ProxyHandler({}), urllib.request.HTTPCookieProcessor(jar)
        )

    def start(self, name, process):
        self.stop(name)
        self._ends[name] = contextlib.ExitStack()
        self.processes[name] = self._ends[name].enter_context(process)
        return self.processes[name]

    def stop(self, name):
        if name in self.processes:
            del self.processes[name]
            self._ends.pop(name).close()

    def kill(self, name):
        self.processes[name].process.kill()
        self.stop(name)

    def close(self):
        for name in reversed(list(self.processes)):
            self.stop(name)

    def start_web(self):
        options = ["--port", str(self.port), *(["--no-worker"] if self.postgresql else [])]
        return self.start("web", servers.serve(self.folder / "web", *options, env=self.env)).url

    def start_redis(self):
        self.start("redis", servers.redis_on(self.redis_port))

    def start_workers(self):
        command = [*servers.WARDROSTER, "worker", "--data", self.folder / "worker"]
        return self.start("workers", servers.running(command, env=servers.environment(self.env)))

    def check_workers(self):
        command = [*servers.WARDROSTER, "worker", "--check", "--data", self.folder / "worker"]
        variables = servers.environment(self.env)
        return subprocess.run(command, env=variables, capture_output=True, text=True)

    def worker(self, queue):
        supervisor = self.processes["workers" if self.postgresql else "web"].process
        children = psutil.Process(supervisor.pid).children()
        return next(child for child in children if queue in child.cmdline())

    @contextlib.contextmanager
    def as_default_database(self):
        """The test's own models then read and write this installation's rows."""
        config = {
            "ENGINE": "django.db.backends.sqlite3",
            "NAME": str(self.folder / "web" / "wardroster.sqlite3"),
            "OPTIONS": {"transaction_mode": "IMMEDIATE", "timeout": 30},
        }
        if self.postgresql:
            config = dj_database_url.parse(self.postgresql)
        before = connections["default"]
        connections["default"] = ConnectionHandler({"default": config})["default"]
        try:
            yield
        finally:
            connections["default"].close()
            connections["default"] = before

    @contextlib.contextmanager
    def holding(self, statement):
        """Keep a lock, and give a function that waits until so many others queue for it."""

        def wait_for_others(count=1):
            blocked = "select count(distinct pid) from pg_locks where not granted"
            wait_for(lambda: database.execute(blocked).fetchone()[0] >= count)

        with contextlib.closing(psycopg.connect(self.postgresql)) as database:
            database.execute(statement)
            yield wait_for_others

    @contextlib.contextmanager
    def database_away(self):
        """Every connection is dropped, and no new one is let in."""
        with psycopg.connect(self.postgresql, dbname="template1", autocommit=True) as database:
            database.execute("alter database postgres allow_connections false")
            try:
                # Those that wait for a lock go first, so that none gets it.
                database.execute(
                    "select pg_terminate_backend(pid, 10000) from pg_stat_activity "
                    "where datname = 'postgres' order by wait_event_type = 'Lock' desc nulls last"
                )
                yield
            finally:
                database.execute("alter database postgres allow_connections true")
                connections["default"].close()

    def get(self, route, *arguments, body=None):
        url = f"http://127.0.0.1:{self.port}{reverse(route, args=arguments)}"
        token = "".join(cookie.value for cookie in self._cookies if cookie.name == "csrftoken")
        request = urllib.request.Request(url, body, {"HX-Request": "true", "X-CSRFToken": token})
        return _fetch(self._opener, request)

    def health(self):
        """As a monitor asks, with no session to look up."""
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        return _fetch(direct, f"http://127.0.0.1:{self.port}/healthz")

    def post(self, route, *arguments, **fields):
        return self.get(route, *arguments, body=urllib.parse.urlencode(fields).encode())

    def edit(self, period, *changes):
        return self.get("grid", period.pk, body=json.dumps({"changes": changes}).encode())

    def sign_in(self, username):
        self.get("login")
        self.post("login", username=username, password=PASSWORD)

    def wait_for(self, period, pattern):
        """Until the strip under Generate says this. Gives all that it says."""
        return wait_for(lambda: re.search(pattern, self.get("job-panel", period.pk).text)).string

    def at_once(self, ward, *clicks):
        """On PostgreSQL they are held at the ward's and drafts' locks until all have arrived."""
        with ThreadPoolExecutor() as pool:
            if not self.postgresql:
                return list(pool.map(lambda click: click(), clicks))
            rows = (
                "select from wards_ward w join wards_period p on p.ward_id = w.id "
                f"join scheduler_draft d on d.period_id = p.id where w.id = {ward.pk} "
                "for no key update of w, d"
            )
            with self.holding(rows) as wait_for_others:
                pages = [pool.submit(click) for click in clicks]
                wait_for_others(len(clicks))
            return [page.result() for page in pages]
