import datetime
import signal

import redis

from tests.faults.conftest import on_postgresql
from tests.servers import wait_for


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

    assert (period.jobs.get().attempt, period.versions.count()) == (1, 1)


def test_the_broker_is_told_of_a_job_and_one_delivered_again_lands_once(site, solving, period):
    def ask_anew():
        """A busy worker may hold a message, and a broker that failed is left alone a while."""
        before = waiting_messages(site)
        site.post("job-stop", period.pk)
        site.post("generate", period.pk)
        return waiting_messages(site) > before

    wait_for(ask_anew)
    site.deliver(solving)
    site.post("job-stop", solving.period_id)
    site.wait_for(period, "Version 1 is ready")

    # The worker takes the last message only when it has dealt with the others.
    site.deliver(solving)
    site.deliver(solving)
    wait_for(lambda: not waiting_messages(site))

    assert (solving.period.jobs.get().attempt, solving.period.versions.count()) == (1, 1)


@on_postgresql
def test_a_broker_that_dies_and_comes_back_empty_loses_no_job(site, solving, period):
    later = period.ward.periods.create(start=period.end + datetime.timedelta(1), days=14)
    site.post("generate", period.pk)

    site.kill("redis")
    try:
        assert "2 other searches are ahead of yours" in site.post("generate", later.pk).text
        assert "Redis does not answer" in site.get("system").text
    finally:
        site.start_redis()
    site.post("job-stop", solving.period_id)

    for each in (solving.period, period, later):
        site.wait_for(each, "Version 1 is ready")
        assert (each.jobs.get().attempt, each.versions.count()) == (1, 1)
    site.deliver(solving)
    wait_for(lambda: not waiting_messages(site))
    assert "Redis answers" in site.get("system").text


def waiting_messages(site):
    if not site.postgresql:
        return len(list((site.folder / "web" / "queue").glob("*.solves.msg")))
    with redis.Redis("127.0.0.1", site.redis_port) as broker:
        return broker.llen("solves")
