import datetime

from django.urls import reverse

from scheduler.models import Publication
from tests.scheduler.rosters.versions import keep_version


def publish_cells(period, cells):
    version = keep_version(period, cells)
    Publication.objects.create(version=version)


def test_a_nurse_sees_nothing_of_a_draft(send, period, nurse, signed_in, keys):
    send([keys[0], 0, "-", "D"])

    page = signed_in(nurse.user).get(reverse("published", args=[period.pk]))

    assert "Not published yet" in page.text
    assert "grid-state" not in page.text


def test_a_nurse_sees_the_published_cells_and_not_later_edits(send, period, nurse, signed_in, keys):
    publish_cells(period, {keys[0]: ["D"] * 14})
    send([keys[1], 0, "-", "N"])

    state = signed_in(nurse.user).get(reverse("published", args=[period.pk])).context["state"]

    assert [state["cells"][key][0] for key in keys] == ["D", "-", "-", "-"]
    assert state["own_row"] == nurse.key


def test_a_nurse_sees_no_wish_restriction_or_reason_of_a_colleague(period, ward, nurse, signed_in):
    colleague, day = ward.nurses.last(), datetime.date(2027, 1, 6)
    colleague.leave.create(first_day=day, last_day=day, status="approved", reason="Operation")
    colleague.restrictions.create(shift=ward.shifts.last())
    period.requests.create(nurse=colleague, date=period.start)
    publish_cells(period, {colleague.key: ["N"] * 14})

    page = signed_in(nurse.user).get(reverse("published", args=[period.pk]))

    state = page.context["state"]
    assert state["findings"] == []
    assert [(mark["kind"], mark["day"]) for mark in state["frame"]["marks"]] == [("leave", 2)]
    assert "Operation" not in page.text
