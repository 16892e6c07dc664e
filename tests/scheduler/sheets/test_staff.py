"""Staff lists under headings, and what the user can correct in them."""

from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from scheduler.sheets.corrections import roles_offered
from scheduler.sheets.headings import ColumnKind, column_of
from scheduler.sheets.readings import (
    CellRef,
    Correction,
    FileKind,
    Scope,
    SheetError,
    SheetRole,
    Use,
)
from tests.scheduler.sheets.making import read


def staff(picture, rows=None, columns=None):
    corrections = [
        Correction("", scope, index, role)
        for scope, roles in ((Scope.ROW, rows), (Scope.COLUMN, columns))
        for index, role in (roles or {}).items()
    ]
    return read(picture, "staff", corrections=tuple(corrections))


def facts(reading, *fields):
    assert reading.faults == ()
    return [(m.person.name, *(getattr(m, field) for field in fields)) for m in reading.members]


@pytest.mark.parametrize(
    "cell",
    [
        *("8E-01", "8.00E-01", "8,0e-1", ".8", ",8", "+0.8", "0.80000000000000004441", "4/5"),
        *("80", "8E+01", "80.", "80,00 %", "%80", "۰٫۸", "０．８", "FTE 0.8", "0,8 VK"),
    ],
)
@pytest.mark.parametrize("heading", ["FTE", "Contract"])
def test_a_contract_is_read_however_its_number_is_written(heading, cell):
    assert facts(staff(f"Name|{heading}\nA|{cell}"), "percent") == [("A", 80)]


@pytest.mark.parametrize("cell", ["3.75E+01", "37½", "37 1/2", "37:30:00", "37h30", "37,5 Std."])
def test_so_are_hours(cell):
    assert facts(staff(f"Name|Hours\nA|{cell}"), "hours") == [("A", Decimal("37.5"))]


def test_so_are_wages_and_years():
    reading = staff("Name|Wage|Years\nA|2.15E+01|5E-01\nB|Fr. 21.50|.5\nC|1,021.50 €|1½ years")
    assert facts(reading, "wage", "seniority") == [
        ("A", Decimal("21.5"), Decimal("0.5")),
        ("B", Decimal("21.5"), Decimal("0.5")),
        ("C", Decimal("1021.5"), Decimal("1.5")),
    ]


@given(st.integers(1, 150), st.sampled_from(["", "E", ".2E", "e", "g", ".20f"]))
def test_a_share_reads_the_same_in_any_notation(percent, notation):
    cell = format(percent / 100, notation)
    assert facts(staff(f"Name|FTE\nA|{cell}"), "percent") == [("A", percent)]


@pytest.mark.parametrize("cell", ["1E+999", "1E-999", "2", "-0.8", "1/0", "NaN", "8 weeks"])
def test_a_number_that_is_no_contract_is_refused(cell):
    assert [str(fault.place) for fault in staff(f"Name|FTE\nA|{cell}").faults] == ["B2"]


@pytest.mark.parametrize(
    ("heading", "kind"),
    [
        *(
            (name, ColumnKind.NAME)
            for name in ("StaffName", "EMPLOYEENAME", "nursename", "nurse_name")
        ),
        ("ContractedHours", ColumnKind.HOURS),
        ("emailaddress", ColumnKind.EMAIL),
        ("Work email address", ColumnKind.EMAIL),
        ("StaffID", ColumnKind.NUMBER),
        ("FTEValue", ColumnKind.FTE),
        ("startdate", ColumnKind.FROM),
        ("StaffGrade", ColumnKind.LEVEL),
        ("First", ColumnKind.GIVEN_NAME),
        *((word, None) for word in ("First aid", "MaxNights", "McDay", "Holiday")),
    ],
)
def test_a_heading_needs_no_spaces(heading, kind):
    assert column_of(heading) is kind


def test_a_limit_on_hours_is_no_contract():
    reading = staff("StaffName|MaxHours|Team\nA B|48|Blue")
    assert facts(reading, "hours", "level") == [("A B", None, "")]


@pytest.mark.parametrize("heading", ["Anteil", "Post", "Skill", "Type"])
def test_a_column_of_ones_is_no_skill_or_level(heading):
    reading = staff(f"Name|{heading}\nA|1\nB|1.0\nC|1")
    assert facts(reading, "level", "skills") == [(name, "", ()) for name in "ABC"]
    assert list(map(str, reading.skipped)) == [f"B1: The column “{heading}” is not used."]


def test_ones_among_blanks_are_ticks_and_other_numbers_can_be_levels():
    reading = staff("Name|ICU|Level|Etat\nA|1|1|1\nB||2|1")
    assert facts(reading, "skills", "level", "percent") == [
        ("A", ("ICU",), "1", 100),
        ("B", (), "2", 100),
    ]


@pytest.mark.parametrize(
    ("picture", "fault"),
    [
        ("Grade|FTE|Team\nRN|1|Oak", "A1: There is no column of names among Grade, FTE, Team."),
        ("ID|Grade\nE101|RN\nE102|HCA", "A1: There is no column of names among ID, Grade."),
        ("Email\na@example.org", "A1: There is no column of names among Email."),
        ("Team|Note\nOak|x\nOak|y", "A1: There is no column of names among Team, Note."),
        ("Name|Grade\n|RN\n|HCA", "A1: The column of names is empty."),
        ("RN|0.8|a@example.org\nHCA|1|b@example.org", "There is no column of names."),
    ],
)
def test_a_missing_column_of_names_is_called_that(picture, fault):
    (told,) = map(str, staff(picture).faults)
    assert told.startswith(fault)


@pytest.mark.parametrize("headings", ["Grade|Pflegende", "Grade||FTE", "Stufe|Pflegende|FTE"])
def test_names_under_an_unknown_heading_are_read_with_a_warning(headings):
    reading = staff(f"{headings}\nRN|Abby Adams\nHCA|Bob Brown")
    assert facts(reading) == [("Abby Adams",), ("Bob Brown",)]
    assert [str(warning.place) for warning in reading.warnings] == ["B1"]


def test_a_surname_does_not_make_a_nurse_a_team():
    assert facts(staff("Name|Email\nAbby Ward|\nTeam B|\nWing Chan|")) == [
        ("Abby Ward",),
        ("Wing Chan",),
    ]


def test_every_cell_is_marked_as_read_or_skipped():
    cell_uses = staff("Staff\nName|Grade|Phone\nA|RN|555\nTotal|1|").cell_uses
    marks = [[cell_uses.use(CellRef("", row, at)) for at in range(3)] for row in range(4)]
    assert marks == [
        [Use.SKIPPED] * 3,
        [Use.HEADING, Use.HEADING, Use.SKIPPED],
        [Use.NAME, Use.DETAIL, Use.SKIPPED],
        [Use.SKIPPED] * 3,
    ]
    assert cell_uses.labels == {CellRef("", 1, 0): "Name", CellRef("", 1, 1): "Level"}


def test_a_columns_meaning_can_be_corrected():
    picture = "ID|Grade|Anteil|Stufe|ICU|Hours\nE101|x|1|RN|1|9\nE102|y|1|HCA|1|9"
    roles = {0: SheetRole.NAME, 2: SheetRole.FTE, 3: SheetRole.LEVEL, 4: SheetRole.SKILLS}
    assert facts(staff(picture, columns=roles), "level", "percent", "hours", "skills") == [
        ("E101", "RN", 100, None, ("ICU",)),
        ("E102", "HCA", 100, None, ("ICU",)),
    ]


def test_columns_without_headings_can_be_given_a_meaning():
    roles = {0: SheetRole.FAMILY_NAME, 2: SheetRole.HOURS, 3: SheetRole.WAGE}
    reading = staff("Adams|Abby|30|21.5\nBrown|Bob|40|19", columns=roles)
    assert facts(reading, "hours", "wage", "level") == [
        ("Abby Adams", 30, Decimal("21.5"), ""),
        ("Bob Brown", 40, 19, ""),
    ]


def test_rows_can_be_corrected():
    picture = "Wer|Was\nSuma|RN\nBob Brown|HCA\nCat Cole|RN"
    assert facts(staff(picture)) == [("Wer",), ("Bob Brown",), ("Cat Cole",)]
    reading = staff(
        picture, {0: SheetRole.HEADING, 1: SheetRole.NURSE, 3: SheetRole.SKIP}, {0: SheetRole.NAME}
    )
    assert facts(reading) == [("Suma",), ("Bob Brown",)]


def test_a_first_row_that_was_taken_for_headings_can_be_a_nurse():
    assert facts(staff("Nurse\nAbby", {0: SheetRole.NURSE})) == [("Nurse",), ("Abby",)]


CELLS = ["", "Name", "Level", "FTE", "Surname", "RN", "1", "x", "A B", "Cat", "C, RN", "a@b.org"]


@given(
    st.lists(st.lists(st.sampled_from(CELLS), max_size=4), min_size=1, max_size=4),
    st.dictionaries(
        st.integers(0, 3), st.sampled_from([SheetRole.SKIP, SheetRole.NURSE, SheetRole.HEADING])
    ),
    st.dictionaries(
        st.integers(0, 3), st.sampled_from([*roles_offered(FileKind.STAFF, Scope.COLUMN)])
    ),
)
def test_whatever_is_corrected_each_name_comes_from_a_cell_marked_as_one(cells, rows, columns):
    try:
        reading = staff("\n".join(f"{'|'.join(row)}|" for row in cells), rows, columns)
    except SheetError:
        return
    for person in reading.people:
        assert reading.cell_uses.use(person.place) is Use.NAME
        assert rows.get(person.place.row) not in (SheetRole.SKIP, SheetRole.HEADING)
