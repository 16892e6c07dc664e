import contextlib
import html
import re
import subprocess
import sys

import pytest
from django.urls import reverse
from hypothesis import given
from hypothesis import strategies as st

from scheduler.exports import pdf, slots, views
from scheduler.exports.parts import FEW_CELLS, MOST_CELLS, calendar_parts, spans, wall_parts
from tests.scheduler.exports.printouts import numbered, pages_of, printout_of
from tests.scheduler.publishing.rosters import release, words
from wards.models import Nurse

_HOLD = (
    "import fcntl, sys; f = open(sys.argv[1], 'a'); fcntl.flock(f, 2); print(flush=True); input()"
)


def links_to_parts(response):
    return [
        html.unescape(link) for link in re.findall(r'href="(\?[^"]*part=[^"]*)"', response.text)
    ]


@given(st.integers(0, 1000), st.integers(1, 400), st.sampled_from([FEW_CELLS, MOST_CELLS]))
def test_the_parts_hold_each_cell_once_and_none_is_too_large(nurses, days, most):
    layout = printout_of(numbered(nurses), 1).snapshot.layout
    layout = type(layout)(**vars(layout) | {"days": days})
    for parts in (wall_parts(layout, most), calendar_parts(layout, layout.nurses, most)):
        assert max(part.cells for part in parts) <= most
        held = {nurse.key: [] for nurse in layout.nurses}
        for part in parts:
            for nurse in part.nurses:
                held[nurse.key] += part.days
        assert all(own == list(range(days)) for own in held.values())
    assert {part.days.start for part in wall_parts(layout, most)} <= {
        s.start for s in spans(layout)
    }


@pytest.mark.parametrize(("nurses", "days"), [(600, 31), (600, 42), (250, 92), (60, 366)])
def test_a_large_ward_with_nine_lines_of_cover_is_one_file(nurses, days):
    demand = printout_of(days=days).snapshot.layout.demand * 3
    layout = printout_of(numbered(nurses), days, demand=demand).snapshot.layout
    assert len(wall_parts(layout, MOST_CELLS)) == 1
    assert len(calendar_parts(layout, layout.nurses, MOST_CELLS)) == 1


def test_a_part_shows_its_own_days_and_nurses_with_the_whole_wards_cover():
    printout = printout_of(numbered(24), 56, holidays={0: "New Year", 31: "Feast"})
    *_, last = wall_parts(printout.snapshot.layout, 480)

    (page,) = pages_of(pdf.render_pdf(printout, "a4", last))

    assert re.findall(r"Nurse \d\d", page) == numbered(24)[12:]
    # Nurse 13 begins on M, so 1 February, the 32nd day, is her day off.
    assert f"Nurse 13 {'M E N ' * 6}315 14 " in page
    assert f"Morning {'6/1 ' * 25}Evening" in page
    assert ("Mon 1*" in page, "Feast" in page, "New Year" in page) == (True, True, False)
    assert "Part 4 of 4. Cover counts the nurses of all parts." in page


def test_a_year_of_three_hundred_nurses_is_offered_in_parts_and_never_typeset(
    ward, nurse, signed_in, monkeypatch
):
    Nurse.objects.bulk_create(Nurse(ward=ward, name=f"Extra {n}") for n in range(296))
    year = ward.periods.create(start=ward.today(), days=366)
    release(year, ["D" * 366])
    monkeypatch.delattr(pdf, "_typeset")

    response = signed_in(nurse.user).get(reverse("roster-pdf", args=[year.pk]), {"paper": "a3"})

    assert response.status_code == 400
    assert "300 nurses over 366 days are too many for one PDF." in words(response)
    assert links_to_parts(response) == [f"?paper=a3&part={n}&version=1" for n in range(1, 6)]


def test_the_calendars_of_all_nurses_come_in_parts(period, head, signed_in, monkeypatch):
    monkeypatch.setattr(views, "MOST_CELLS", 2 * 14)
    client, url = signed_in(head), reverse("nurses-pdf", args=[period.pk])

    second = client.get(url + links_to_parts(client.get(url))[1])

    assert "nurses-draft-part-2-of-2.pdf" in second["Content-Disposition"]
    assert [page[:8] for page in pages_of(second.content)] == ["Nurse 03", "Nurse 04"]
    for unknown in ("0", "3", "x"):
        assert len(links_to_parts(client.get(url, {"part": unknown}))) == 2


@pytest.mark.parametrize(("limit", "value"), [("MOST_SECONDS", 0.001), ("MOST_BYTES", 1)])
def test_a_pdf_past_its_time_or_memory_is_stopped_and_offered_in_smaller_parts(
    period, head, signed_in, monkeypatch, limit, value
):
    monkeypatch.setattr(views, "FEW_CELLS", 14)
    client, url = signed_in(head), reverse("nurses-pdf", args=[period.pk])
    with monkeypatch.context() as patch:
        patch.setattr(pdf, limit, value)
        patch.setattr(pdf, "_LOOK_SECONDS", 0.001)
        response = client.get(url)

    assert response.status_code == 503
    assert "It took more time or memory than one download may" in words(response)
    (page,) = pages_of(client.get(url + links_to_parts(response)[3]).content)
    assert page.startswith("Nurse 04")


@pytest.mark.parametrize("route", ["roster-pdf", "nurses-pdf", "roster-xlsx"])
def test_a_download_is_refused_while_others_hold_every_slot(
    period, head, signed_in, monkeypatch, route
):
    monkeypatch.setattr(slots, "WAIT_SECONDS", 0)
    client, url = signed_in(head), reverse(route, args=[period.pk])
    with contextlib.ExitStack() as others:
        for _slot in slots.SMALL_SLOTS:
            others.enter_context(slots.slot_for(1))
        response = client.get(url)

    assert (response.status_code, response["Retry-After"]) == (503, "15")
    assert "The server is busy with other downloads" in words(response)
    assert client.get(url).status_code == 200


def test_another_process_holds_the_large_slot_until_it_dies_and_bars_no_small_download(settings):
    command = [sys.executable, "-c", _HOLD, settings.DATA_DIR / "download-large.lock"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as other:
        other.stdout.readline()
        with slots.slot_for(FEW_CELLS), pytest.raises(slots.Busy), slots.slot_for(FEW_CELLS + 1):
            pass
        other.kill()

    with slots.slot_for(FEW_CELLS + 1):
        pass
