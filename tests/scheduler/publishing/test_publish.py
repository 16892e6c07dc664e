import datetime
import threading

import pytest
from django.db import connection
from django.urls import reverse

from scheduler.models import Publication, Version
from scheduler.publishing import NothingToPublish, publish
from solvers.evaluation import evaluate
from tests.scheduler.publishing.rosters import LEGAL, SWAPPED_EARLY, draw, release, words
from tests.scheduler.rosters.versions import keep_version
from tests.wards.trail import said
from wards.models import Notice
from wards.notices.reading import worded
from wards.refusal import Refusal

SHORT = ("-DDDDDD-------", *LEGAL[1:])


def break_a_rule(period):
    """Nurse 01 works on a day of leave."""
    nurse = period.ward.nurses.first()
    nurse.leave.create(first_day=period.start, last_day=period.start, status="approved")
    draw(period)


@pytest.fixture
def client(signed_in, head):
    return signed_in(head)


@pytest.fixture
def url(period):
    return reverse("publish", args=[period.pk])


def shown(client, url):
    context = client.get(url).context
    return {"revision": context["revision"], "fingerprint": context["review"].fingerprint}


def notices():
    rows = Notice.objects.order_by("pk")
    return [(row.nurse.name, notice.text) for row, notice in zip(rows, worded(rows), strict=True)]


def test_publishing_freezes_the_draft_and_tells_every_nurse(client, url, period, head):
    draw(period)
    page = client.post(url, shown(client, url), follow=True)
    publication = Publication.objects.get()
    assert (publication.by, publication.version.number) == (head, 1)
    assert ["".join(line) for line in publication.version.cells.values()] == list(LEGAL)
    assert "Version 1 is published." in words(page)
    assert said(period.audit.get()) == "Published version 1"
    assert notices() == [
        ("Nurse 01", "You have 7 shifts. The first is on Mon 4 Jan: Day 07:00–19:00."),
        ("Nurse 02", "You have 7 shifts. The first is on Mon 4 Jan: Night 19:00–07:00."),
        ("Nurse 03", "You have 7 shifts. The first is on Mon 11 Jan: Day 07:00–19:00."),
        ("Nurse 04", "You have 7 shifts. The first is on Mon 11 Jan: Night 19:00–07:00."),
    ]


def test_a_double_click_publishes_once(client, url, period):
    draw(period)
    data = shown(client, url)
    assert [client.post(url, data).status_code for _click in range(2)] == [302, 302]
    assert (Publication.objects.count(), Notice.objects.count()) == (1, 4)


@pytest.mark.django_db(transaction=True)
def test_two_requests_at_the_same_moment_publish_once(period):
    revision, outcomes, together = draw(period), [], threading.Barrier(2)

    def click():
        together.wait()
        try:
            outcomes.append(type(publish(period, None, revision=revision)))
        except Refusal as refusal:
            outcomes.append(type(refusal))
        finally:
            connection.close()

    threads = [threading.Thread(target=click) for _click in range(2)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert set(outcomes) == {Publication, NothingToPublish}


def test_a_draft_edited_after_it_was_shown_is_not_published(client, url, period):
    draw(period)
    data = shown(client, url)
    draw(period, SWAPPED_EARLY)
    assert "changed after you opened this page" in words(client.post(url, data))
    assert not Version.objects.exists()


def test_a_reason_does_not_cover_rules_that_broke_after_the_page_was_shown(client, url, period):
    break_a_rule(period)
    data = shown(client, url) | {"override_reason": "Agency covers Monday"}
    period.ward.demands.update(minimum=2)
    page = words(client.post(url, data))
    assert "changed after you opened this page" in page
    assert "Agency covers Monday" in page
    assert not Version.objects.exists()


def test_a_blank_roster_is_refused_even_with_a_reason(period):
    with pytest.raises(Refusal, match="no shifts"):
        release(period, ["-" * 14] * 4)


@pytest.mark.parametrize("reason", ["", " \n", "x" * 501, "nul\0"])
def test_broken_rules_block_it_without_a_proper_reason(client, url, period, reason):
    break_a_rule(period)
    page = client.post(url, shown(client, url) | {"override_reason": reason})
    assert "Nothing was published" in words(page)
    assert (Version.objects.count(), Notice.objects.count()) == (0, 0)


def test_open_shifts_alone_need_no_reason(client, url, period):
    draw(period, SHORT)
    page = words(client.get(url))
    assert "Broken hard rules 0 Open shifts 1" in page
    assert "1 shift is open Mon 4 Jan, Day : 1 open" in page.replace("Day:", "Day :")
    assert "Publish with open shifts" in page

    page = words(client.post(url, shown(client, url), follow=True))

    assert "1 shift is still open." in page
    assert "Nurses see this With open shifts" in page
    assert said(period.audit.get()) == "Published version 1 with 1 open shift"


def test_a_version_stored_before_agency_staff_existed_is_still_unchanged(period):
    version = release(period).version
    for line in version.snapshot_data["layout"]["demand"]:
        del line["agency"], line["skill"]
    version.save()
    with pytest.raises(NothingToPublish):
        release(period)


def test_an_override_is_recorded_and_listed(client, url, period):
    break_a_rule(period)
    data = shown(client, url) | {"override_reason": "<b>Agency</b> covers Monday"}
    page = client.post(url, data, follow=True)
    assert "With broken rules &lt;b&gt;Agency&lt;/b&gt; covers Monday" in words(page)
    assert said(period.audit.get()) == (
        "Published version 1 with 1 broken rule: <b>Agency</b> covers Monday"
    )


@pytest.mark.parametrize("revision", ["", "x", "9" * 30, "-1"])
def test_an_absurd_revision_gets_a_message(client, url, period, revision):
    draw(period)
    assert "Nothing was published" in words(client.post(url, {"revision": revision}))


@pytest.mark.parametrize(("minimum", "number"), [(1, 1), (0, 2)])
def test_the_latest_version_is_reused_unless_the_ward_changed(period, minimum, number):
    revision = draw(period)
    period.refresh_from_db()
    keep_version(period, period.draft.cells, Version.Origin.GENERATED)
    period.ward.demands.update(minimum=minimum)
    version = publish(period, None, revision=revision).version
    assert (version.number, version.origin) == (number, "generated")


def test_an_edit_that_was_undone_leaves_nothing_to_publish(period):
    release(period)
    draw(period, SWAPPED_EARLY)
    with pytest.raises(NothingToPublish):
        release(period)


def test_only_the_affected_nurses_hear_of_a_later_version(client, url, period):
    release(period)
    Notice.objects.all().delete()
    draw(period, SWAPPED_EARLY)
    assert "Nurse 01 Mon 4 Jan Day 07:00–19:00 Off" in words(client.get(url))
    client.post(url, shown(client, url))
    assert notices() == [
        ("Nurse 01", "Mon 4 Jan: was Day 07:00–19:00, now Off"),
        ("Nurse 03", "Mon 4 Jan: was Off, now Day 07:00–19:00"),
    ]


def test_new_clock_times_are_announced_but_a_new_name_is_not(period):
    lines = ("D-------------", "N-------------")
    release(period, lines)
    Notice.objects.all().delete()
    period.ward.shifts.filter(key="D").update(start=450, minutes=690)
    period.ward.shifts.filter(key="N").update(name="Late")
    release(period, lines)
    assert notices() == [("Nurse 01", "Mon 4 Jan: was Day 07:00–19:00, now Day 07:30–19:00")]


@pytest.mark.parametrize(
    ("zone", "told"),
    [
        ("Asia/Tehran", ["was Day 07:00–19:00 (Europe/London), now Day 07:00–19:00 (Asia/Tehran)"]),
        ("Europe/Dublin", []),
    ],
)
def test_a_new_time_zone_is_announced_where_it_moves_a_shift(period, zone, told):
    release(period, ["D-------------"])
    Notice.objects.all().delete()
    period.ward.time_zone = zone
    period.ward.save()
    release(period, ["D-------------"])
    assert notices() == [("Nurse 01", f"Mon 4 Jan: {text}") for text in told]


def test_a_nurse_who_joins_later_hears_of_the_roster_and_not_of_changes(period):
    release(period)
    Notice.objects.all().delete()
    period.ward.nurses.create(name="Nurse 05")
    release(period, (*LEGAL, "-D------------"))
    assert (
        worded([Notice.objects.get()])[0].subject == "The roster for 4 to 17 Jan 2027 is published"
    )
    assert notices() == [("Nurse 05", "You have 1 shift, on Tue 5 Jan: Day 07:00–19:00.")]


def test_a_nurse_taken_off_the_roster_is_told(period, nurse):
    release(period, ("D-------------", *LEGAL[1:]))
    Notice.objects.all().delete()
    period.ward.nurses.filter(pk=nurse.pk).update(last_day=datetime.date(2026, 12, 31))
    release(period, ("D-------------", *LEGAL[1:]))
    assert notices() == [("Nurse 01", "Mon 4 Jan: was Day 07:00–19:00, now Off")]


def test_a_failure_midway_publishes_nothing(period, monkeypatch):
    monkeypatch.setattr("scheduler.publishing.editable.pass_on", lambda period: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        release(period)
    assert [model.objects.count() for model in (Version, Publication, Notice)] == [0, 0, 0]


def test_editing_the_ward_never_alters_what_is_published(client, signed_in, period, nurse):
    ward, own = period.ward, signed_in(nurse.user)
    period.requests.create(nurse=nurse, date=datetime.date(2027, 1, 5))
    ward.holidays.create(date=datetime.date(2027, 1, 6), name="Epiphany")
    release(period, SHORT)
    my_shifts = reverse("my-shifts", args=[ward.pk])
    feed = own.post(my_shifts, {"feed": "create"}, follow=True).context["feed_url"]

    def published():
        version = Publication.objects.get().version
        report = client.get(reverse("report", args=[period.pk])).context
        return (
            evaluate(version.snapshot.problem, version.cells),
            report["report"],
            report["year"],
            own.get(my_shifts, {"period": period.pk}).context["agenda"],
            own.get(feed).text.partition("BEGIN:VEVENT")[2],
        )

    before = published()
    assert [finding.hard for finding in before[0].findings] == [True, False]
    ward.shifts.update(name="Other", start=0, minutes=60, night=False, tone=9)
    ward.shifts.filter(key="N").update(archived=True)
    ward.demands.update(minimum=3)
    ward.holidays.all().delete()
    period.requests.all().delete()
    ward.nurses.update(name="Renamed", contract_percent=50)
    ward.nurses.exclude(pk=nurse.pk).update(archived=True)
    ward.nurses.create(name="Nurse 05", level=ward.skills.create(name="Senior", code="S"))
    ward.name, ward.time_zone, ward.weekend_days = "Ward 5", "Asia/Tehran", [4]
    ward.first_weekday, ward.full_time_hours = 5, 30
    ward.save()
    draw(period, ["D" * 14])
    assert published() == before


def test_it_warns_while_nurses_can_still_send_wishes(at, client, url, period):
    period.wishes_deadline = datetime.datetime(2026, 12, 21, 18, tzinfo=datetime.UTC)
    period.save()
    draw(period)
    assert "can still send wishes until Mon 21 Dec 2026, 18:00" in words(client.get(url))
    at("2026-12-21T18:01Z")
    assert "can still send wishes" not in words(client.get(url))


def test_an_archived_shift_is_named_as_in_the_grid(client, url, period):
    draw(period)
    period.ward.shifts.filter(key="N").update(archived=True)
    assert "Nurse 02, Mon 4 Jan: the shift “Night” is archived" in words(client.get(url))


def test_a_nurse_who_has_gone_is_listed_but_not_to_be_invited(client, url, period):
    release(period)
    period.ward.nurses.filter(name="Nurse 04").update(archived=True)
    page = words(client.get(url))
    assert "What changes for 1 nurse" in page
    assert "Invite them" not in page


def test_those_whom_no_notice_reaches_are_named_before_and_after(client, url, period, nurse):
    nurse.user.is_active = False
    nurse.user.save()
    release(period)
    draw(period, SWAPPED_EARLY)
    who = "Nurse 01 (account disabled); Nurse 03 (no account or email)."

    assert f"No notice will reach {who}" in words(client.get(url))
    assert f"Not told: {who}" in words(client.post(url, shown(client, url), follow=True))


def test_leave_that_waits_on_days_about_to_be_published_is_shown(client, url, period, nurse):
    nurse.leave.create(first_day=period.dates[5], last_day=period.dates[8])
    draw(period)

    assert (
        "Nurse 01 has asked for leave (9 to 12 Jan 2027), and would work on Sat 9 Jan, Sun 10 Jan."
    ) in words(client.get(url))
