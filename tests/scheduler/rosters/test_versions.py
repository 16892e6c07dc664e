import pytest
from django.urls import reverse

from scheduler.rosters.drafts import draft_of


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
