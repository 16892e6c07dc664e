import socket
import uuid
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from scheduler.installation.celery import ERRANDS, queues_to_serve
from scheduler.installation.disk import database_has_no_room
from scheduler.jobs.recovery import note_crashing
from scheduler.models import Worker
from scheduler.site.health import database_answers
from scheduler.site.supervisor import Supervisor, until_stopped


class Command(BaseCommand):
    help = "Generate rosters and send mail for a server with the same DATABASE_URL and REDIS_URL."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        text = "start nothing; exit with 0 if this host's workers are alive, else with 1"
        parser.add_argument("--check", action="store_true", help=text)

    def handle(self, *args: Any, **options: Any) -> None:
        queues = queues_to_serve()
        if options["check"]:
            self._check(queues)
            return
        with until_stopped(), Supervisor(uuid.uuid4().hex, queues, note_crashing) as workers:
            self.stdout.write("The workers are starting. Press Ctrl-C to stop.")
            if ERRANDS not in queues:
                self.stdout.write("They send no mail, since EMAIL_URL is not set here.")
            self.stdout.flush()
            while True:
                workers.tend()

    def _check(self, queues: list[str]) -> None:
        if database_has_no_room():
            raise CommandError("The database's disk is full.")
        if not database_answers():
            raise CommandError("The database does not answer, or has no tables yet.")
        here = Worker.objects.filter(host=socket.gethostname())
        if crashing := sorted(here.crashing().values_list("queue", flat=True)):
            raise CommandError(f"A worker keeps crashing: {', '.join(crashing)}. Its log says why.")
        if missing := sorted(set(queues) - set(here.alive().values_list("queue", flat=True))):
            raise CommandError(f"No worker is alive on this host for: {', '.join(missing)}.")
        self.stdout.write("ok")
