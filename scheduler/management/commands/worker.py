import uuid
from typing import Any

from django.core.management import BaseCommand

from scheduler.site.celery import QUEUES
from scheduler.site.supervisor import Supervisor, until_stopped


class Command(BaseCommand):
    help = "Generate rosters and send mail for a server with the same DATABASE_URL and REDIS_URL."
    requires_system_checks = []

    def handle(self, *args: Any, **options: Any) -> None:
        with until_stopped(), Supervisor(uuid.uuid4().hex, QUEUES) as workers:
            self.stdout.write("The workers are starting. Press Ctrl-C to stop.")
            self.stdout.flush()
            while True:
                workers.tend()
