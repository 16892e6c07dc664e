import signal

import redis
from celery import Celery

from tests.faults.conftest import on_postgresql
from tests.servers import wait_for


@on_postgresql
def test_a_job_asked_for_while_the_broker_is_down_is_done_all_the_same(site, period):
    site.kill("redis")
    try:
        assert site.post("generate", period.pk).status == 200
        assert "Redis does not answer" in site.get("system").text
        site.wait_for(period, "Version 1 is ready")
    finally:
        site.start_redis()

    assert (period.jobs.get().attempt, period.versions.count()) == (1, 1)


@on_postgresql
def test_a_frozen_broker_holds_up_no_page_and_no_job(site, period):
    process = site.processes["redis"].process
    process.send_signal(signal.SIGSTOP)
    try:
        assert site.post("generate", period.pk).status == 200
        assert "Redis does not answer" in site.get("system").text
        site.wait_for(period, "Version 1 is ready")
    finally:
        process.send_signal(signal.SIGCONT)

    assert period.versions.count() == 1


@on_postgresql
def test_a_broker_restarted_empty_loses_no_job_and_is_listened_to_again(site, solving, period):
    site.post("generate", period.pk)

    site.kill("redis")
    site.start_redis()
    site.post("job-stop", solving.period_id)

    site.wait_for(solving.period, "Version 1 is ready")
    site.wait_for(period, "Version 1 is ready")
    deliver(site, period.jobs.get())
    wait_for(lambda: not waiting_messages(site))
    assert "Redis answers" in site.get("system").text


def test_a_task_delivered_again_while_it_runs_and_afterwards_lands_once(site, solving):
    period = solving.period
    deliver(site, solving)
    site.post("job-stop", period.pk)
    site.wait_for(period, "Version 1 is ready")

    # The worker takes the last message only when it has dealt with the others.
    deliver(site, solving)
    deliver(site, solving)
    wait_for(lambda: not waiting_messages(site))

    assert (period.jobs.get().attempt, period.versions.count()) == (1, 1)


def test_the_web_server_tells_the_broker_of_a_job(site, solving, period):
    def ask_anew():
        """A busy worker may hold a message, and a broker that failed is left alone a while."""
        site.post("job-stop", period.pk)
        site.post("generate", period.pk)
        return waiting_messages(site)

    wait_for(ask_anew)
    site.post("job-stop", solving.period_id)

    site.wait_for(period, "Version 1 is ready")
    wait_for(lambda: not waiting_messages(site))


def deliver(site, job):
    with Celery(set_as_current=False, fixups=[]) as sender:
        if site.postgresql:
            sender.conf.broker_url = site.env["REDIS_URL"]
        else:
            names = ("data_folder_in", "data_folder_out", "control_folder")
            sender.conf.update(
                broker_url="filesystem://localhost",
                broker_transport="scheduler.site.broker:Transport",
                broker_transport_options=dict.fromkeys(names, str(site.folder / "web" / "queue")),
            )
        sender.send_task("scheduler.jobs.tasks.generate", [job.pk], queue="solves")


def waiting_messages(site):
    if not site.postgresql:
        return len(list((site.folder / "web" / "queue").glob("*.solves.msg")))
    with redis.Redis("127.0.0.1", site.redis_port) as broker:
        return broker.llen("solves")
