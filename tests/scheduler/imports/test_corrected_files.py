"""What a second file does to the first one's leave, to pins, and to published shifts."""

from scheduler.models import Draft, ImportedLeave
from scheduler.rosters.versions import current_publication
from tests.scheduler.imports.steps import Preview, draft, everyone, sheet
from tests.scheduler.publishing.rosters import draw, release, words
from tests.wards.clock import jan
from tests.wards.notices.notices import told_once
from wards.models import Leave, Notice

FIRST = sheet(*everyone("Leave Leave Leave Leave"))
EARLIER = "Leave from an earlier file, that this one no longer shows"
LEAVE_LIST = "Name\tFrom\tTo\nNurse 01\t2027-01-05\t2027-01-06"
PUBLISHED = "Published shifts on the days of this leave"


def leave():
    return [(each.first_day.day, each.last_day.day) for each in Leave.objects.all()]


def published(period):
    return "".join(next(iter(current_publication(period).version.cells.values())))


def test_a_corrected_roster_takes_back_the_first_files_leave(client, period):
    Preview(client, "roster", period, FIRST).finish()

    preview = Preview(client, "roster", period, sheet(*everyone("Leave D . Leave")))
    assert preview.report.lines == [("Nurse 01", "Leave taken back, 5 to 6 Jan 2027")]
    preview.finish()
    assert (leave(), draft(period)[0]) == ([(4, 4), (7, 7)], "- D")

    Preview(client, "roster", period, sheet(*everyone())).finish()
    assert (leave(), Notice.objects.count()) == ([], 0)


def test_the_first_files_leave_can_be_kept(client, period):
    Preview(client, "roster", period, FIRST).finish()
    Preview(client, "roster", period, sheet(*everyone("."))).answer({EARLIER: "keep"}).finish()
    assert leave() == [(4, 7)]


def test_a_file_takes_back_no_leave_of_other_origin_nurses_or_days(client, period, ward):
    Preview(
        client, "roster", period, sheet(("Nurse 02", "Leave"), ("Nurse 03", ". " * 9 + "Leave"))
    ).finish()
    Preview(client, "leave", period, LEAVE_LIST).finish()
    ward.nurses.last().leave.create(first_day=jan(8), last_day=jan(8), status="approved")

    week = sheet(("Nurse 01", "D"), ("Nurse 03", "N"), ("Nurse 04", "D"), days=7)
    Preview(client, "roster", period, week).finish()

    assert leave() == [(4, 4), (5, 6), (8, 8), (13, 13)]


def test_leave_of_unknown_origin_is_taken_back_only_on_request(client, period):
    Preview(client, "roster", period, FIRST).finish()
    ImportedLeave.objects.all().delete()

    preview = Preview(client, "roster", period, sheet(*everyone()))
    assert preview.report.warnings == [
        "Nurse 01 has a shift in this file, and approved leave that stays: 4 to 5 Jan 2027."
    ]
    question = "Approved leave on days when this file gives the nurse a shift"
    preview.answer({question: "withdraw"}).finish()
    assert leave() == [(6, 7)]


def test_corrected_requests_take_back_leave_only_where_they_say_something_else(client, period):
    Preview(client, "requests", period, FIRST).finish()
    Preview(client, "requests", period, sheet(("Nurse 01", "D"))).finish()
    assert leave() == [(5, 7)]


def test_a_nurse_hears_when_leave_in_a_published_period_is_taken_back(client, period, nurse):
    Preview(client, "roster", period, FIRST).finish()
    release(period, ("-" * 14, "N" * 7 + "-" * 7))
    Notice.objects.all().delete()

    Preview(client, "roster", period, sheet(*everyone("Leave Leave"))).finish()

    assert told_once(nurse).subject == "Your leave is no longer approved: 6 to 7 Jan 2027"


def test_leave_on_published_shifts_says_that_they_stand_and_whom_to_ring(client, period):
    release(period)
    Notice.objects.all().delete()
    preview = Preview(client, "leave", period, LEAVE_LIST)
    assert preview.report.warnings == [
        "Published shifts of Nurse 01 stand in spite of this leave: "
        "Tue 5 Jan, Day; Wed 6 Jan, Day.",
        "A notice cannot reach Nurse 01 (no account or email). You will have to ring.",
    ]
    assert Notice.objects.count() == 0

    assert "Not told: Nurse 01" in words(preview.finish())

    assert "These published shifts still stand" in told_once(Notice.objects.get().nurse).text
    assert published(period) == "DDDDDDD-------"


def test_published_shifts_can_come_off_in_the_same_step(client, period, nurse):
    release(period)
    preview = Preview(client, "leave", period, LEAVE_LIST).answer({PUBLISHED: "off"})
    assert (published(period), preview.report.sentences[0]) == (
        "DDDDDDD-------",
        "2 published shifts taken off",
    )
    preview.finish()
    assert published(period) == "D--DDDD-------"


def test_the_preview_names_the_pins_that_it_would_drop(client, period, nurse):
    draw(period)
    Draft.objects.update(pins={nurse.key: [0, 2]})

    preview = Preview(client, "roster", period, sheet(*everyone()))
    assert "This would drop 1 pin: Nurse 01, Wed 6 Jan: D becomes off" in words(preview.page)

    Draft.objects.update(pins={nurse.key: [0, 3]})
    assert "Nothing is imported yet" in words(preview.press_import())
    assert "1 pin dropped" in words(preview.reload().finish())
    assert Draft.objects.get().pins == {nurse.key: [0]}


def test_a_second_leave_list_names_the_first_ones_leave_and_can_take_it_back(client, period):
    Preview(client, "leave", period, f"{LEAVE_LIST}\nNurse 02\t2027-01-12\t2027-01-12").finish()

    preview = Preview(client, "leave", period, "Name\tFrom\tTo\nNurse 01\t2027-01-06\t2027-01-07")
    assert preview.report.warnings == [
        "Nurse 01 has leave from an earlier list that this one lacks. It stays: 5 Jan 2027."
    ]
    preview.answer({EARLIER: "withdraw"}).finish()

    assert leave() == [(6, 6), (7, 7), (12, 12)]
