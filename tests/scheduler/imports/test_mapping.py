import io

import pytest
import xlsxwriter

from scheduler.imports.name_matching import NameMatcher
from scheduler.imports.vocabulary import WardCodes
from tests.scheduler.imports.steps import Preview, draft, everyone, sheet
from tests.scheduler.publishing.rosters import words
from wards.models import Leave, Nurse


def test_unknown_codes_are_asked_about_and_remembered(client, period):
    text = sheet(*everyone("T LD AL RD Q"))
    preview = Preview(client, "roster", period, text)
    assert preview.asked == {"T": "", "LD": "", "AL": "!leave", "RD": "-", "Q": ""}
    assert "Nothing is imported yet" in words(preview.press_import())

    preview.reload().answer({"T": "D", "LD": "D+N", "Q": "!skip"}).finish()

    assert draft(period)[0] == "D D+N"
    assert Leave.objects.get().days == 1
    assert Preview(client, "roster", period, text.replace("\tLD", "\tld")).asked == {}


def test_an_answer_that_was_not_offered_is_asked_for_again(client, period):
    preview = Preview(client, "roster", period, sheet(*everyone("T")))
    assert preview.answer({"T": "Z:RN"}).asked == {"T": ""}


def test_a_legend_suggests_and_can_dispute_the_wards_own_letter(client, period):
    legend = "\n\nLegend\nT = Day shift\nN = annual leave"
    preview = Preview(client, "roster", period, sheet(*everyone("T")) + legend)
    assert preview.asked == {"T": "D", "N": "!leave"}


@pytest.mark.parametrize(
    ("code", "legend", "meaning"),
    [
        ("Q", "Nights", "N"),
        ("Q", "long 07:00 - 19:00", "D"),
        ("19-7", "", "N"),
        ("Q", "Day off", "-"),
        ("Q", "Day and night", "D+N"),
        ("ND", "", "D+N"),
        ("Q", "Unpaid leave", "!unpaid"),
        ("A/L", "", "!leave"),
        ("Q", "Birthday", ""),
    ],
)
def test_a_code_is_guessed_from_its_legend_or_itself(code, legend, meaning, ward):
    assert WardCodes(list(ward.shifts.all()), []).guess(code, legend) == meaning


@pytest.mark.parametrize(
    ("written", "likely"),
    [
        ("SAMPLE, zoe", ["Zoë Sample"]),
        ("Z. Sample", ["Zoë Sample"]),
        ("Zoe Sampel (RN)", ["Zoë Sample"]),
        ("Sample", ["Zoë Sample", "Test Sample"]),
        ("Nurse 1", ["Nurse 01"]),
        ("Nurse 11", []),
        ("Other Sample", []),
        ("...", []),
    ],
)
def test_likely_names(written, likely):
    staff = [Nurse(name=name) for name in ("Zoë Sample", "Test Sample", "Nurse 01")]
    assert [nurse.name for nurse in NameMatcher(staff).likely(written)] == likely


def test_a_likely_name_is_only_suggested_and_then_remembered(client, period, ward):
    first, second = (nurse.key for nurse in ward.nurses.all()[:2])
    text = sheet(("NURSE 01", "D"), ("02, Nurse", "N"), ("Bank", "D"), ("Nurse 05", "N"))
    preview = Preview(client, "roster", period, text)
    assert preview.asked == {"NURSE 01": first, "02, Nurse": second, "Bank": "", "Nurse 05": ""}

    preview.answer({"Nurse 05": "!new"}, others="!skip").finish()

    assert draft(period) == ["D", "N", "", "", "N"]
    again = Preview(client, "roster", period, text)
    assert (again.asked, again.report.changes) == ({}, [])


def test_namesakes_are_always_confirmed_with_last_times_answer_suggested(client, period, ward):
    first, second = ward.nurses.all()[:2]
    ward.nurses.filter(pk=second.pk).update(name=first.name)
    text = sheet(("Nurse 01", "D"), ("Nurse 01", "N"))
    swapped = {"Nurse 01, 1 of 2": second.key, "Nurse 01, 2 of 2": first.key}

    Preview(client, "roster", period, text).answer(swapped).finish()

    assert draft(period)[:2] == ["N", "D"]
    assert Preview(client, "roster", period, text).asked == swapped


def test_what_is_remembered_can_be_changed_and_forgotten(client, period, ward):
    text = sheet(*everyone("T Q"))
    Preview(client, "roster", period, text).answer({"T": "D", "Q": "D"}).finish()
    keys = dict(ward.spellings.values_list("written", "key"))
    url = f"/wards/{ward.pk}/import/remembered/"

    page = client.post(url, {keys["T"]: "N", keys["Q"]: "!forget"}, follow=True)

    assert "“Q” is forgotten; “T” means Night (N)." in words(page)
    preview = Preview(client, "roster", period, text)
    assert preview.asked == {"Q": ""}
    preview.answer({"Q": "-"}).finish()
    assert draft(period)[0] == "N"


def test_a_remembered_shift_that_was_archived_is_asked_about_again(client, period, ward):
    text = sheet(("Nurse 01", "T"))
    Preview(client, "roster", period, text).answer({"T": "N"}).finish()
    ward.shifts.filter(code="N").update(archived=True)

    assert Preview(client, "roster", period, text).asked == {"T": ""}
    assert "No longer in the ward" in words(client.get(f"/wards/{ward.pk}/import/remembered/"))


def test_an_ambiguous_date_order_is_asked_about_and_the_answer_can_change(client, ward):
    text = "Name\tFirst day\nNurse 01\t01/02/2027"
    preview = Preview(client, "staff", ward, text)
    [question] = preview.asked

    assert preview.answer({question: "mdy"}).report.lines == [("Nurse 01", "First day: 2 Jan 2027")]
    assert preview.answer({question: "dmy"}).report.lines == [("Nurse 01", "First day: 1 Feb 2027")]


def test_a_shift_whose_letter_is_x_is_no_day_off(client, period, ward):
    ward.shifts.filter(code="D").update(code="X")
    Preview(client, "roster", period, sheet(("Nurse 01", "X OFF N"))).finish()
    assert draft(period)[0] == "D - N"


def test_the_sheet_to_read_is_asked_about(client, period):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as book:
        for name, cells in (("First try", "D"), ("Second try", "N")):
            page = book.add_worksheet(name)
            for number, line in enumerate(sheet(*everyone(cells)).split("\n")):
                page.write_row(number, 0, line.split("\t"))
    preview = Preview(client, "roster", period, file.getvalue())
    [question] = preview.asked

    preview.answer({question: "Second try"}).finish()

    assert draft(period)[0] == "N"
