"""A web server that dies, and people who click at the same time."""

import contextlib
import http.client
import itertools
from concurrent.futures import ThreadPoolExecutor
from functools import partial

from scheduler.models import Publication, Swap
from scheduler.rosters.drafts import draft_of, fit
from tests.scheduler.jobs.helpers import cells_so_far
from tests.scheduler.publishing.rosters import draw, release
from tests.scheduler.swaps.offers import agreed
from tests.servers import wait_for
from wards.models import User


def test_a_web_server_killed_mid_edit_loses_nothing_that_it_acknowledged(site, solving, period):
    nurses = list(period.ward.nurses.all())
    keys = [nurse.key for nurse in nurses]
    acknowledged = []

    def shift(number):
        return "-" if number == 0 else "DN"[number % 2]

    def fill_the_grid(number):
        cells = itertools.product(keys, range(period.days))
        return site.edit(period, *([*cell, shift(number - 1), shift(number)] for cell in cells))

    def keep_editing():
        with contextlib.suppress(OSError, http.client.HTTPException):
            for number in itertools.count(1):
                assert fill_the_grid(number).status == 200
                acknowledged.append(number)

    wish = {f"{period.start:%Y%m%d}": "off"}
    assert site.post("nurse-wishes", period.pk, nurses[0].pk, **wish).status == 200
    with ThreadPoolExecutor() as pool:
        editing = pool.submit(keep_editing)
        wait_for(lambda: len(acknowledged) >= 5 or editing.done())
        site.kill("web")
    site.start_web()
    editing.result()

    draft, last = draft_of(period), acknowledged[-1]
    assert draft.revision in (last, last + 1)
    assert {cell for line in draft.cells.values() for cell in line} == {shift(draft.revision)}
    assert fill_the_grid(last + 1).status == 200
    assert (draft_of(period).revision, period.requests.get().date) == (last + 1, period.start)
    # The embedded workers went with the server, and handed their job back.
    attempt = 1 if site.postgresql else 2
    wait_for(solving.period.jobs.filter(state="running", attempt=attempt, crashes=0).exists)


def test_a_double_click_on_generate_starts_one_job(site, solving, period):
    click = partial(site.post, "generate", period.pk)

    pages = site.at_once(period.ward, click, click)
    site.post("job-stop", solving.period_id)

    assert ["1 other search is ahead of yours" in page.text for page in pages] == [True, True]
    site.wait_for(period, "Version 1 is ready")
    assert (period.jobs.get().attempt, period.versions.count()) == (1, 1)


def test_a_double_click_on_publish_publishes_and_tells_the_nurses_once(site, period):
    click = partial(site.post, "publish", period.pk, revision=draw(period))

    pages = site.at_once(period.ward, click, click)

    assert [(page.status, "Nothing was published" in page.text) for page in pages] == [
        (200, False)
    ] * 2
    assert Publication.objects.filter(version__period=period).count() == 1
    assert [nurse.notices.count() for nurse in period.ward.nurses.all()] == [1] * 4


def test_edits_of_the_roster_and_the_ward_during_a_solve_stay_and_are_mentioned(site, solving):
    period, layout = solving.period, solving.snapshot.layout
    nurse = period.ward.nurses.first()
    cell = next(cell for cell in cells_so_far(solving)[nurse.key] if cell != "-")
    assert site.edit(period, [nurse.key, 0, "-", cell]).status == 200
    edited = fit(draft_of(period).cells, layout)
    period.ward.demands.filter(minimum__gt=0).update(minimum=0)

    site.post("job-stop", period.pk)

    strip = site.wait_for(period, "Version 1 is ready")
    assert "The roster was edited meanwhile, so those edits stay in the grid." in strip
    assert "The ward or its wishes changed meanwhile: generate again." in strip
    assert fit(draft_of(period).cells, layout) == edited != period.versions.get().cells


def test_of_two_conflicting_swaps_approved_at_once_one_is_published(site, period):
    """Nurse 03 would work the second day's day shift straight after the first night."""
    ward = period.ward
    staff = list(ward.nurses.all())
    for nurse in staff:
        nurse.user = User.objects.create_user(nurse.key)
        nurse.save()
    release(period)
    ward.policies.create(kind="minimum_rest")
    swaps = [agreed(period, staff[0], 1, staff[2]), agreed(period, staff[1], 0, staff[2])]
    approve = partial(site.post, "swaps", ward.pk, action="approve")

    pages = site.at_once(ward, *(partial(approve, swap=swap.pk) for swap in swaps))

    statuses = [Swap.objects.get(pk=swap.pk).status for swap in swaps]
    assert sorted(statuses) == ["approved", "lapsed"]
    assert period.versions.get(origin="swapped").broken_rules == 0
    said = "".join(page.text for page in pages)
    assert ("The swap is published." in said, "This swap has lapsed." in said) == (True, True)
