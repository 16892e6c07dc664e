"""The preview shows the sheet itself, and takes corrections of its rows and columns."""

import pytest

from scheduler.imports.sheet_view import COLUMNS_SHOWN, ROWS_SHOWN
from scheduler.models import Upload
from tests.scheduler.imports.steps import Preview, draft, everyone, sheet
from tests.scheduler.publishing.rosters import draw, words

NO_DAYS = "Name\tone\ttwo\tthree\tfour\nNurse 01\tD\tN\nNurse 02\tN\tD"


def correct(preview, **data):
    page = preview.client.post(preview.url, {"correct": "", **data}, follow=True)
    preview.reload()
    return words(page)


def test_each_cell_says_in_words_what_became_of_it(client, period):
    text = sheet(("Nurse 01", "D OFF N"), ("Nurse 02", "N D"), ("Clinic closed", "●"), days=3)
    page = words(Preview(client, "roster", period, text).page)

    assert "13 filled cells: name 2 date 3 code 4 off 1 heading 1 skipped 1 not read 1" in page
    assert "2 Nurse 01 name D code OFF off N code" in page
    assert "4 Clinic closed skipped ● not read" in page
    assert "B4: Row 4 has 1 cell that looks like data but is not read: “●”." in page


def test_our_own_file_is_shown_too(client, period):
    draw(period)
    file = client.get(f"/periods/{period.pk}/files/csv/").content
    page = words(Preview(client, "roster", period, file).page)
    assert "47 filled cells: name 4 date 14 code 28 heading 1" in page


def test_a_correction_changes_the_import_and_can_be_undone(client, period):
    preview = Preview(client, "roster", period, sheet(*everyone()))
    assert "Row 2: Leave it out" in correct(preview, line="row:0:1", role="skip")
    correct(preview, line="row:0:2", role="skip")
    correct(preview, undo="row:0:2")

    preview.finish()

    assert draft(period) == ["", "N N", "- - D", "- - N"]


def test_a_table_that_is_not_understood_is_kept_to_be_corrected(client, period):
    preview = Preview(client, "roster", period, NO_DAYS)
    assert preview.report.faults[0].startswith("No nurses with dates were found.")
    assert "Nurse 01 skipped D skipped" in words(preview.page)

    correct(preview, line="row:0:0", role="days", day="2027-01-05")
    preview.finish()

    assert draft(period)[:2] == ["- D N", "- N D"]


def test_a_second_column_of_names_takes_the_place_of_the_first(client, period):
    preview = Preview(client, "roster", period, sheet(*everyone()))
    correct(preview, line="column:0:1", role="name")
    correct(preview, line="column:0:0", role="name")
    assert Upload.objects.get().answers == {"column:0:0": "name"}


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ({"line": "", "role": "skip"}, "Choose the row or column"),
        ({"line": "row:0:1", "role": "level"}, "Choose what it is."),
        ({"line": "sheet:0:0", "role": "nurse"}, "Choose what it is."),
        ({"line": "row:0:0", "role": "days", "day": "9999-12-31"}, "Give the date"),
        ({"line": "column:0:1", "role": "one_day"}, "Give the date"),
    ],
)
def test_a_correction_that_makes_no_sense_is_refused(data, message, client, period):
    assert message in correct(Preview(client, "roster", period, sheet(*everyone())), **data)
    assert Upload.objects.get().answers == {}


def test_a_large_sheet_is_shown_a_part_at_a_time(client, period):
    rows = [(f"Extra {number}", "D N") for number in range(70)]
    preview = Preview(client, "roster", period, sheet(*rows, days=60))
    first = preview.page.context["sheet"]
    assert (len(first.rows), len(first.columns)) == (ROWS_SHOWN, COLUMNS_SHOWN)
    assert [link.text for link in first.neighbours] == ["Rows below", "Later columns"]

    last = client.get(f"{preview.url}&sheet=7&row=999999&column=x").context["sheet"]

    assert [row.title for row in last.rows] == [str(number) for number in range(61, 72)]
    assert last.filled == first.filled == 61 + 70 * 3


def test_pasted_text_can_be_edited_again(client, period):
    page = client.post(Preview(client, "roster", period, NO_DAYS).url, {"edit": ""}).text

    assert f"{NO_DAYS}</textarea>" in page
    assert f'action="/periods/{period.pk}/files/import-roster/"' in page
