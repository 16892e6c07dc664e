import datetime
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection

from scheduler.jobs.running import run_job
from scheduler.models import Job, Publication, Version
from tests.scheduler.imports.steps import START, Preview, draft, everyone, sheet
from tests.scheduler.publishing.rosters import draw, last_days, queries_of, release, words
from tests.wards.clock import jan
from tests.wards.trail import said
from wards.models import Leave, Notice

DECEMBER = datetime.date(2026, 12, 4)


def test_a_preview_changes_nothing_and_the_import_makes_a_version_and_the_draft(client, period):
    preview = Preview(client, "roster", period, sheet(*everyone("D d+n Night")))
    assert (period.versions.count(), period.ward.audit.count()) == (0, 0)

    page = preview.finish()

    assert draft(period) == ["D D+N N", "N N", "- - D", "- - N"]
    assert [version.origin for version in period.versions.all()] == [Version.Origin.IMPORTED]
    assert said(period.audit.get()) == (
        "Imported pasted cells. A new version, number 1, which becomes the draft. 7 cells changed"
    )
    assert "1 broken rule 22 open shifts" in words(page)


def test_the_drafts_edits_are_kept_first(client, period):
    draw(period)
    Preview(client, "roster", period, sheet(*everyone())).finish()

    kept, imported = period.versions.all()
    assert (kept.origin, imported.origin) == ("edited", "imported")
    assert "".join(next(iter(kept.cells.values()))) == "DDDDDDD-------"


def test_a_double_click_and_the_same_file_again_import_once(client, period):
    text = sheet(*everyone("D Leave Leave"))
    preview = Preview(client, "roster", period, text)
    preview.finish()
    assert "That import is done." in words(preview.press_import())

    again = Preview(client, "roster", period, text)
    assert again.report.changes == []
    again.finish()

    assert (period.versions.count(), period.audit.count(), Leave.objects.count()) == (1, 1, 1)


@pytest.mark.django_db(transaction=True)
def test_two_clicks_at_the_same_moment_import_once(client, signed_in, head, period):
    preview = Preview(client, "roster", period, sheet(*everyone(), ("Nurse 05", "D"))).answer()

    def press(window):
        try:
            return window.post(preview.url, {"import": preview.report.fingerprint}).url
        finally:
            connection.close()

    with ThreadPoolExecutor(2) as pool:
        addresses = set(pool.map(press, [client, signed_in(head)]))

    assert addresses == {f"/periods/{period.pk}/versions/1/check/"}
    assert (period.ward.nurses.count(), period.versions.count(), period.audit.count()) == (5, 1, 1)


def test_the_same_file_after_other_edits_brings_back_its_version(client, period):
    Preview(client, "roster", period, sheet(*everyone())).finish()
    draw(period)
    Preview(client, "roster", period, sheet(*everyone())).finish()

    assert [version.origin for version in period.versions.all()] == ["imported", "edited"]
    assert draft(period)[0] == "D D"


@pytest.mark.parametrize("change", ["draft", "shift", "nurse"])
def test_a_ward_that_changed_since_the_preview_imports_nothing(change, client, period, ward):
    preview = Preview(client, "roster", period, sheet(*everyone("D Leave")))
    if change == "draft":
        draw(period)
    elif change == "shift":
        ward.shifts.filter(code="N").update(code="W")
    else:
        ward.nurses.filter(name="Nurse 02").delete()

    assert "Nothing is imported yet" in words(preview.press_import())
    assert (period.versions.count(), Leave.objects.count()) == (0, 0)


def test_a_failure_half_way_leaves_nothing_behind(client, period, ward, monkeypatch):
    preview = Preview(client, "roster", period, sheet(*everyone("Leave"), ("Nurse 05", "D")))
    preview.answer()
    monkeypatch.setattr("scheduler.imports.rosters._verdict", lambda *_args: 1 / 0)

    with pytest.raises(ZeroDivisionError):
        preview.finish()

    assert (ward.nurses.count(), period.versions.count(), Leave.objects.count()) == (4, 0, 0)


@pytest.mark.parametrize(
    ("choice", "third"), [("clear", ""), ("keep", "- - - - - - - D D D D D D D")]
)
def test_nurses_who_are_not_in_the_file_are_off_or_keep_their_shifts(choice, third, client, period):
    draw(period)
    preview = Preview(client, "roster", period, sheet(*everyone()[:2]))
    assert "Not in the file: Nurse 03; Nurse 04." in preview.report.warnings

    preview.answer({"Nurses and days that are not in the file": choice}).finish()

    assert draft(period)[:3] == ["D D", "N N", third]


def test_leave_in_a_roster_is_approved_in_stretches_around_what_is_there(client, period, ward):
    nurse = ward.nurses.first()
    nurse.leave.create(first_day=jan(6), last_day=jan(6), status=Leave.Status.APPROVED)

    Preview(client, "roster", period, sheet(*everyone("Leave Leave Leave Leave D"))).finish()

    assert list(nurse.leave.values_list("first_day", "last_day", "status")) == [
        (jan(4), jan(5), "approved"),
        (jan(6), jan(6), "approved"),
        (jan(7), jan(7), "approved"),
    ]


def test_days_before_the_period_fill_the_last_days(client, period):
    rows = [(name, f"N . D {cells}") for name, cells in everyone()]
    Preview(client, "roster", period, sheet(*rows, start=jan(1), days=17)).finish()

    assert last_days(period) == ["N-D"] * 4
    assert draft(period) == ["D D", "N N", "- - D", "- - N"]


@pytest.mark.parametrize("exists", [True, False])
def test_a_file_for_another_period_offers_that_period(exists, client, period, ward):
    if exists:
        ward.periods.create(start=jan(18), days=14)
    preview = Preview(client, "roster", period, sheet(*everyone(), start=jan(18)))
    assert "Read it for 18 to 31 Jan 2027" in words(preview.page)
    assert 'name="import"' not in preview.page.text

    preview.answer(first_day="2027-01-18", last_day="2027-01-31")
    assert ward.periods.count() == 1 + exists
    preview.finish()

    assert draft(ward.periods.get(start=jan(18)))[0] == "D D"
    assert draft(period) == [""] * 4


def test_the_period_offered_is_the_wards_usual_one_without_the_days_before_it(client, period):
    text = sheet(*everyone(), start=datetime.date(2027, 2, 25), days=35)
    assert "Read it for March 2027" in words(Preview(client, "roster", period, text).page)


@pytest.mark.django_db(transaction=True)
def test_one_button_generates_a_roster_and_opens_the_comparison(client, period):
    page = Preview(client, "roster", period, sheet(*everyone())).finish()
    waiting = client.post(page.redirect_chain[-1][0]).url
    assert client.get(waiting, headers={"HX-Request": "true"}).status_code == 204

    run_job(Job.objects.get().pk, "worker")

    moved = client.get(waiting, headers={"HX-Request": "true"})
    assert moved["HX-Redirect"] == f"/periods/{period.pk}/versions/2/?with=1"


def december(first="N N"):
    rows = [(name, ". " * 28 + cells) for name, cells in everyone(first)]
    return sheet(*rows, start=DECEMBER, days=31)


def test_an_earlier_roster_feeds_last_days_and_fair_shares_and_tells_nobody(client, period, nurse):
    page = Preview(client, "past", period, december()).finish()

    assert page.redirect_chain[-1][0] == f"/periods/{period.pk}/last-days/"
    assert [days[-3:] for days in last_days(period)] == ["NN-", "NN-", "--D", "--N"]
    assert [row.nights for row in period.carryovers.order_by("nurse")] == [2, 2, 0, 1]
    assert Notice.objects.count() == 0
    assert Preview(client, "past", period, december()).report.changes == []


def test_an_earlier_roster_can_be_corrected_and_can_name_those_who_left(client, period, ward):
    Preview(client, "past", period, december()).finish()
    preview = Preview(client, "past", period, december("D") + "\nNurse 09\tD")
    preview.answer({"Nurse 09": "!former"}).finish()

    left = ward.nurses.get(name="Nurse 09")
    assert (left.archived, left.last_day) == (True, jan(3))
    assert Publication.objects.count() == 2
    assert period.carryovers.get(nurse__name="Nurse 01").nights == 0


def test_a_running_published_roster_is_not_replaced_behind_the_nurses_backs(client, period, ward):
    release(period)
    later = ward.periods.create(start=jan(18), days=14)

    preview = Preview(client, "past", later, sheet(*everyone(), start=START))
    preview.press_import()

    assert "its nurses must hear of changes" in preview.report.faults[0]
    assert Publication.objects.count() == 1


def test_the_previews_queries_do_not_grow_with_the_file(client, period, ward):
    def queries(count):
        rows = [(f"Nurse {number:02}", "D Leave N") for number in range(1, count + 1)]
        return queries_of(client, Preview(client, "roster", period, sheet(*rows)).answer().url)

    assert queries(6) == queries(20)
