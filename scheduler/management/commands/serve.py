import argparse
import os
import socket
from typing import Any

from django.conf import settings
from django.core.management import CommandParser
from django.db import connection

from scheduler.backups.locks import RunningServer
from scheduler.backups.upgrading import upgrade
from scheduler.firstrun import demo
from scheduler.firstrun.welcome import is_new
from scheduler.installation.celery import queues_to_serve
from scheduler.installation.folder import sole_use_of
from scheduler.jobs.recovery import note_crashing
from scheduler.management.plain import PlainCommand
from scheduler.site import health, server
from scheduler.site.supervisor import Supervisor, until_stopped


def port_number(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise argparse.ArgumentTypeError("a port is a number from 0 to 65535")
    return int(text)


class Command(PlainCommand):
    help = "Update the database, then run the web server and its workers until Ctrl-C."

    def add_arguments(self, parser: CommandParser) -> None:
        add = parser.add_argument
        add("--demo", action="store_true", help="load the sample wards and three accounts")
        add("--port", type=port_number, default=8000, metavar="N", help="8000; 0 is any free port")
        add("--host", default="127.0.0.1", help="127.0.0.1; 0.0.0.0 lets other machines in")
        add("--no-worker", action="store_true", help="leave the jobs to `wardroster worker`")

    def handle(self, *args: Any, **options: Any) -> None:
        with (
            until_stopped(),
            sole_use_of(settings.DATA_DIR),
            server.listen(options["host"], options["port"]) as listener,
            RunningServer() as presence,
        ):
            hosts = server.names_of(options["host"], listener)
            settings.ALLOWED_HOSTS += hosts
            upgrade(self.say)
            health.starting.set()
            queues = [] if options["no_worker"] else queues_to_serve()
            workers = Supervisor(health.server_name(), queues, note_crashing)
            with workers, server.serving(listener):
                if options["demo"]:
                    self._load_demo(workers, alone=not queues)
                health.starting.clear()
                workers.share_port(listener, hosts, settings.WEB_PROCESSES)
                self._announce(listener)
                connection.close()
                while True:
                    workers.tend()
                    presence.renew()

    def _load_demo(self, workers: Supervisor, alone: bool) -> None:
        self.say("Loading the demo...")
        if alone:
            self.say("Its first roster waits for `wardroster worker`.")
        accounts = demo.load(workers.tend)
        if accounts:
            chosen = os.environ.get(demo.PASSWORD_VARIABLE)
            password = f"as in {demo.PASSWORD_VARIABLE}" if chosen else demo.password()
            self.say(f"Demo accounts: {', '.join(accounts)}. Password: {password}")
        for name in sorted(set(demo.USERNAMES) - set(accounts)):
            self.say(f"The account {name} is not the demo's, and was left as it is.")

    def _announce(self, listener: socket.socket) -> None:
        self.say(f"Wardroster is running at {server.address_of(listener)}")
        self.say(f"Its data is in {settings.DATA_DIR}. Press Ctrl-C to stop.")
        if is_new():
            self.say("It has no account yet. That page leads you to the first one.")
