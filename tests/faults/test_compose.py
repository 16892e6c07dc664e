"""The health checks of `docker-compose.yml`, and what `docs/deployment.md` has it run."""

from scheduler.models import Job
from tests.faults.compose import SERVICES
from tests.faults.conftest import on_postgresql
from tests.servers import wait_for
from wards.models import User

RESTORE = ["wardroster", "restore", "--replace", "-"]


@on_postgresql
def test_each_stop_is_told_and_a_solve_outlasts_a_backup_and_a_restore(site, solving):
    compose, period = site.compose, solving.period
    assert {name: compose.check(name).returncode for name in SERVICES} == dict.fromkeys(SERVICES, 0)

    site.stop("workers")
    try:
        check = compose.check("worker")
        assert (check.returncode, "No worker is alive on this host" in check.stderr) == (1, True)
        assert "is alive for: Long searches, Quick questions, Mail." in site.get("system").text

        backup = compose.run("web", ["wardroster", "backup", "-"], check=True).stdout
        create = "wardroster createsuperuser --noinput --username later --email="
        compose.run("web", create.split(), check=True)
        refusal = compose.run("worker", RESTORE, input=backup)
        assert b"A server or another restore is using the database" in refusal.stderr
        site.wait_for(period, "no worker is running")

        site.stop("web")
        assert compose.check("web").returncode == 1
        assert b"Restored" in compose.run("web", RESTORE, input=backup, check=True).stdout
    finally:
        site.start_workers()
        site.start_web()
        site.sign_in("admin")

    assert not User.objects.filter(username="later").exists()
    wait_for(Job.objects.filter(pk=solving.pk, state="running", attempt=2, crashes=0).exists)
    site.post("system-stop", solving.pk)
    site.wait_for(period, "Version 1 is ready")
