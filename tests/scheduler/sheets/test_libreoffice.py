"""LibreOffice opens the exported workbook, and what it saves is read as the original is."""

import datetime
import io
import shutil
import subprocess
from decimal import Decimal

import pytest
import xlsxwriter

from scheduler.exports.workbook import render_xlsx
from scheduler.imports.own_files import read_own
from scheduler.sheets.opening import open_file
from tests.conftest import unavailable
from tests.scheduler.exports.printouts import START, pages_of, printout_of
from tests.scheduler.sheets.making import lines, read
from wards.calendar import dates_between
from wards.models import Nurse

NAMES = ("Nurse 01", "=1+1", "پرستار یک", "Adams, Abby")
DAYS = 31
TURNS = ("M", "E", "N", ".")
SAVED = ("xls", "ods")


def staff_workbook():
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True}) as book:
        page = book.add_worksheet()
        page.write_row(0, 0, ["Name", "Level", "FTE", "Hours", "Start date", "Wage"])
        page.write_column(1, 0, ["Zoë Łan", "Nurse 02", "Nurse 03"])
        page.write_column(1, 1, ["RN", "Aide", "RN"])
        for row, column, value, shown in (
            (1, 2, 0.8, "0%"),
            (2, 2, 0.6, "0.00E+00"),
            (3, 3, 37.5 / 24, "[h]:mm"),
            (1, 4, datetime.date(2019, 3, 4), "dd/mm/yy"),
            (1, 5, 21.5, "[$€-407] 0.00"),
        ):
            page.write(row, column, value, book.add_format({"num_format": shown}))
    return data.getvalue()


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    """`saved("roster.ods")` is that file as LibreOffice wrote it, with one start a format."""
    if not (program := shutil.which("soffice")):
        unavailable("LibreOffice")
    folder = tmp_path_factory.mktemp("libreoffice")
    sources = {
        "roster.xlsx": render_xlsx(printout_of(NAMES, DAYS)),
        "long.xlsx": render_xlsx(printout_of(NAMES, 70, ward_name="Obs&Gynae")),
        "staff.xlsx": staff_workbook(),
    }
    for name, content in sources.items():
        (folder / name).write_bytes(content)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"

    def convert(name):
        if not (folder / name).exists():
            command = [program, profile, "--headless", "--convert-to", name.split(".")[1], *sources]
            subprocess.run(command, cwd=folder, check=True, capture_output=True, timeout=600)
        return (folder / name).read_bytes()

    return convert


def test_the_exported_roster_prints_on_one_page_as_it_is_meant_to(saved):
    (page,) = pages_of(saved("roster.pdf"))
    assert "Ward 4, January 2027" in page
    assert " ".join(map(str, range(1, DAYS + 1))) in page
    # 24 shifts of 7.5 hours, 8 of them nights.
    assert f"Nurse 01 RN {'M E N ' * 8}180 8 " in page
    assert "=1+1 RN E N M" in page
    assert f"Total: Morning {'1/1 ' * DAYS}" in page
    assert "#" not in page


def test_each_page_of_a_long_roster_has_the_whole_title_and_its_months(saved):
    first, second = pages_of(saved("long.pdf"))
    title = "Obs&Gynae, 1 Jan to 11 Mar 2027. Version 3, published Mon 21 Dec 2026, 01:30"
    assert (first.count(title), second.count(title), second.count("Obs&Gynae")) == (1, 1, 1)
    assert "Feb Feb March 2027" in second
    assert len(read(saved("long.xlsx"), start=START, days=70).entries) == 3 * 70


@pytest.mark.parametrize("extension", SAVED)
def test_a_roster_that_it_saved_is_read_whole(saved, extension):
    reading = read(saved(f"roster.{extension}"), start=START, days=DAYS)
    assert lines(reading, START, DAYS) == [
        f"{name}: {' '.join(TURNS[(row + day) % 4] for day in range(DAYS))}"
        for row, name in enumerate(NAMES)
    ]
    assert (reading.warnings, reading.faults, reading.questions) == ((), (), ())


@pytest.mark.parametrize("extension", SAVED)
def test_it_is_still_known_as_our_own_file(saved, extension):
    dates = dates_between(START, START + datetime.timedelta(DAYS - 1))
    staff = {name: [Nurse(pk=pk, name=name)] for pk, name in enumerate(NAMES, 1)}
    original, again = (
        read_own(open_file(saved(name), "roster"), dates, staff)
        for name in ("roster.xlsx", f"roster.{extension}")
    )
    assert len(again.entries) == 3 * DAYS
    assert again == original


@pytest.mark.parametrize("extension", SAVED)
def test_a_staff_list_that_it_saved_keeps_its_numbers_and_dates(saved, extension):
    reading = read(saved(f"staff.{extension}"), "staff")
    assert [
        (m.person.name, m.level, m.percent, m.hours, m.first_day, m.wage) for m in reading.members
    ] == [
        ("Zoë Łan", "RN", 80, None, datetime.date(2019, 3, 4), Decimal("21.5")),
        ("Nurse 02", "Aide", 60, None, None, None),
        ("Nurse 03", "RN", None, Decimal("37.5"), None, None),
    ]
    assert (reading.faults, reading.questions) == ((), ())
