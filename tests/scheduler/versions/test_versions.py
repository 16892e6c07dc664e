import pytest
from django.urls import reverse

from scheduler.rosters.drafts import draft_of
from tests.scheduler.publishing.rosters import draw, words


@pytest.fixture
def keep(period, head, signed_in):
    return lambda: signed_in(head).post(reverse("versions", args=[period.pk]))


def test_the_draft_is_kept_once(send, keep, period, keys):
    send([keys[0], 0, "-", "D"])

    keep()
    keep()

    version = period.versions.get()
    # 14 days need two shifts each, and one of them is staffed.
    assert (version.number, version.origin, version.broken_rules) == (1, "edited", 27)


def test_restoring_first_keeps_the_edits_made_since(send, keep, period, head, signed_in, keys):
    send([keys[0], 0, "-", "D"])
    keep()
    send([keys[0], 0, "D", "N"])

    signed_in(head).post(reverse("version", args=[period.pk, 1]))

    assert draft_of(period).cells[keys[0]][0] == "D"
    assert [version.cells[keys[0]][0] for version in period.versions.all()] == ["D", "N"]


def test_restoring_lifts_only_the_pins_whose_cells_change(
    send, keep, period, head, signed_in, keys
):
    send([keys[0], 0, "-", "D"])
    keep()
    pins = [{"nurse": keys[0], "day": day, "pinned": True} for day in (0, 1)]
    send([keys[0], 1, "-", "N"], pins=pins)

    signed_in(head).post(reverse("version", args=[period.pk, 1]))

    assert draft_of(period).pins == {keys[0]: [0]}


def test_a_version_is_compared_with_the_draft_or_with_another(
    send, keep, period, head, signed_in, keys
):
    send([keys[0], 0, "-", "D"])
    keep()
    send([keys[1], 0, "-", "N"])
    keep()
    send([keys[2], 1, "-", "N"], [keys[3], 1, "-", "D"])
    url = reverse("version", args=[period.pk, 1])

    with_draft = signed_in(head).get(url).context
    with_second = signed_in(head).get(url, {"with": 2}).context

    assert (with_draft["changes"], with_second["changes"]) == (3, 1)
    assert [figure[:3] for figure in with_draft["figures"][:2]] == [
        ("Broken rules", 0, 0),
        ("Open shifts", 27, 24),
    ]
    assert signed_in(head).get(url, {"with": "two"}).status_code == 404


def test_a_version_outlives_edits_to_the_ward(send, keep, period, ward, head, signed_in, keys):
    send([keys[0], 0, "-", "D"])
    keep()
    url = reverse("version", args=[period.pk, 1])
    before = signed_in(head).get(url).context["state"]

    ward.demands.update(minimum=3)
    ward.shifts.update(name="Renamed")
    ward.nurses.create(name="Nurse 05")

    assert signed_in(head).get(url).context["state"] == before


def test_open_shifts_are_counted_as_in_the_grid(keep, period, ward, head, signed_in):
    ward.demands.filter(day_part__key="day").update(minimum=3)
    draw(period)
    keep()

    page = signed_in(head).get(reverse("versions", args=[period.pk]))

    assert "28 broken rules or open shifts" in words(page)


def test_a_version_says_what_it_breaks_since_the_ward_changed(keep, period, nurse, head, signed_in):
    draw(period)
    keep()
    client, url = signed_in(head), reverse("version", args=[period.pk, 1])
    assert "The ward has changed" not in words(client.get(url))

    nurse.leave.create(first_day=period.start, last_day=period.start, status="approved")
    draw(period, ["-DDDDDD-------", "NNNNNNN-------", "-------DDDDDDD", "-------NNNNNNN"])

    assert "Broken rules: 1 (Draft: 0). Open shifts: 0 (Draft: 1)." in words(client.get(url))
