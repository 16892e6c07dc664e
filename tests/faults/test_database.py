from concurrent.futures import ThreadPoolExecutor

from scheduler.rosters.drafts import draft_of
from tests.faults.conftest import on_postgresql
from tests.servers import wait_for

pytestmark = on_postgresql


def draft_lock(period):
    return f"select from scheduler_draft where period_id = {period.pk} for update"


def test_a_solve_outlasts_an_outage_during_its_search_and_one_as_it_is_stored(site, solving):
    period = solving.period
    with site.database_away():
        site.processes["workers"].wait_for(f"{solving} cannot store its progress")
        assert site.get("healthz") == (503, "the database does not answer\n")

    silent_since = period.jobs.get().heartbeat_at
    wait_for(period.jobs.filter(heartbeat_at__gt=silent_since).exists)
    assert site.get("healthz").status == 200

    with site.holding(draft_lock(period)) as wait_for_the_worker:
        period.jobs.update(stop_requested=True)
        wait_for_the_worker()
        with site.database_away():
            site.processes["workers"].wait_for(f"{solving} waits for the database")

    site.wait_for(period, "Version 1 is ready")
    assert (period.jobs.get().attempt, period.versions.count()) == (1, 1)


def test_an_edit_whose_connection_drops_is_not_acknowledged_and_can_be_sent_again(site, period):
    nurse = period.ward.nurses.first().key
    assert site.edit(period, [nurse, 0, "-", "D"]).status == 200

    with ThreadPoolExecutor() as pool, site.holding(draft_lock(period)) as wait_for_the_edit:
        answer = pool.submit(site.edit, period, [nurse, 1, "-", "N"])
        wait_for_the_edit()
        with site.database_away():
            for page in (answer.result(), site.get("home")):
                assert (page.status, "The database does not answer" in page.text) == (503, True)

    assert draft_of(period).cells[nurse][:2] == ["D", "-"]
    assert site.edit(period, [nurse, 1, "-", "N"]).status == 200
    assert draft_of(period).cells[nurse][:2] == ["D", "N"]


def test_the_health_check_answers_while_the_database_hangs(site):
    with site.holding("lock table wards_user"):
        assert site.get("healthz") == (503, "the database does not answer\n")

    wait_for(lambda: site.get("healthz") == (200, "ok\n"))
