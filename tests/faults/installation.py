"""A whole installation that a test may break, and a head nurse's browser on it."""

import contextlib
import html
import http.cookiejar
import json
import re
import urllib.error
import urllib.parse
import urllib.request
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import dj_database_url
import psutil
import psycopg
from celery import Celery
from django.db import connections
from django.db.utils import ConnectionHandler
from django.urls import reverse

from tests import servers
from tests.conftest import PASSWORD
from tests.faults.compose import Containers, create_database
from tests.faults.mailbox import Mailbox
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
    """Embedded: one `serve`. Given a PostgreSQL: the services of the Compose file."""

    def __init__(self, folder, postgresql=None):
        self.folder, self.postgresql = folder, postgresql
        self.port, self.redis_port = servers.free_port(), servers.free_port()
        self.processes = {}
        self._ends = {}
        self.mailbox = Mailbox()
        self._env = {"EMAIL_URL": self.mailbox.url}
        if postgresql:
            self.postgresql = create_database(postgresql)
            ports = {"web": self.port, "postgres": urllib.parse.urlsplit(postgresql).port}
            self.compose = Containers(folder, self._env, redis=self.redis_port, **ports)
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
        self.mailbox.close()

    def start_web(self):
        if self.postgresql:
            return self.start("web", self.compose.up("web")).url
        serve = servers.serve(self.folder / "web", "--port", str(self.port), env=self._env)
        return self.start("web", serve).url

    def start_redis(self):
        self.start("redis", servers.redis_on(self.redis_port))

    def start_workers(self):
        return self.start("workers", self.compose.up("worker"))

    def deliver(self, job):
        with Celery(set_as_current=False, fixups=[]) as sender:
            if self.postgresql:
                sender.conf.broker_url = f"redis://127.0.0.1:{self.redis_port}/0"
            else:
                names = ("data_folder_in", "data_folder_out", "control_folder")
                sender.conf.update(
                    broker_url="filesystem://localhost",
                    broker_transport="scheduler.site.broker:Transport",
                    broker_transport_options=dict.fromkeys(names, str(self.folder / "web/queue")),
                )
            sender.send_task("scheduler.jobs.tasks.generate", [job.pk], queue="solves")

    def worker(self, queue):
        supervisor = self.processes["workers" if self.postgresql else "web"].process
        children = psutil.Process(supervisor.pid).children(recursive=True)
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
            database.execute("alter database wardroster allow_connections false")
            try:
                # Those that wait for a lock go first, so that none gets it.
                database.execute(
                    "select pg_terminate_backend(pid, 10000) from pg_stat_activity "
                    "where datname = 'wardroster' order by wait_event_type = 'Lock' desc nulls last"
                )
                yield
            finally:
                database.execute("alter database wardroster allow_connections true")
                connections["default"].close()

    def get(self, route, *arguments, body=None):
        url = f"http://127.0.0.1:{self.port}{reverse(route, args=arguments)}"
        token = "".join(cookie.value for cookie in self._cookies if cookie.name == "csrftoken")
        request = urllib.request.Request(url, body, {"HX-Request": "true", "X-CSRFToken": token})
        return _fetch(self._opener, request)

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
