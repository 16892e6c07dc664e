import io
import zipfile
from datetime import date, datetime, time

import pytest

from scheduler.sheets import limits
from scheduler.sheets.opening import open_file, open_text
from scheduler.sheets.readings import MergedCells, SheetError
from tests.scheduler.sheets import making
from tests.scheduler.sheets.making import as_ods, as_xls, as_xlsx, as_zip, ods_cell, ods_row


def rows(data, **options):
    return open_file(data, "file.xls", **options).sheets[0].rows


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1252", "Pflegekraft Müller;Infirmière Hélène"),
        ("cp1252", "Nurse Ä1;Nurse É2"),
        ("cp1250", "Pielęgniarka Łucja;Główna"),
        ("cp1250", "Sestřička Růžena;Vrchní"),
        ("cp1254", "Hemşire Ayşe;Başhemşire Işıl"),
        ("cp1251", "Медсестра Один;Старшая сестра"),
        ("cp1253", "Νοσηλεύτρια Ένα;Όνομα"),
        ("cp1255", "אחות ראשית;שם"),
        ("cp1256", "الممرضة الأولى;پرستار"),
        ("cp932", "看護師 一号;氏名"),
        ("cp949", "간호사 일번;이름"),
        ("gb18030", "护士 一号;姓名"),
        ("cp950", "護理師 一號;姓名"),
        ("cp874", "พยาบาล หนึ่ง;ชื่อ"),
        ("cp850", "Pflegekraft Müller;Schülerin Jörg"),
        ("mac_roman", "Pflegekraft Müller;Infirmière Hélène"),
    ],
)
def test_a_code_page_is_told_from_a_few_names(encoding, names):
    assert rows(f"{names};D;N".encode(encoding)) == ((*names.split(";"), "D", "N"),)


def test_a_doubtful_code_page_is_asked_about():
    data = "Señora;D".encode("cp1252")
    (question,) = open_file(data, "file").questions
    assert question.options[:2] == (("cp1252", "Señora"), ("cp1250", "Seńora"))
    assert rows(data, encoding="cp1250") == (("Seńora", "D"),)


@pytest.mark.parametrize(
    "text",
    [
        "sep=:\nAlder, A.:0,8\nBirch, B.:1",
        "Alder, A.;0,8\r\nBirch, B.;1\r\n;\r\n\x1a",
        '"Alder, A.", "0,8"\r"Birch, B.",1',
        'Alder, A.\t0,8\n"Birch, B."\t="1"',
        "<html><table><tr><td>Alder,\n A.<td>0,8<tr><th><b>Birch</b>,&nbsp;B.<td>1</table>",
        '<?xml version="1.0"?><Workbook><Worksheet ss:Name="Plan"><Table>'
        "<Row><Cell><Data>Alder, A.</Data></Cell><Cell><Data>0,8</Data></Cell></Row>"
        '<Row><Cell><Data>Birch, B.</Data></Cell><Cell ss:Index="2"><Data>1</Data></Cell></Row>'
        "</Table></Worksheet></Workbook>",
    ],
)
def test_text_is_split_into_cells_however_it_was_saved(text):
    assert open_text(text).sheets[0].rows == (("Alder, A.", "0,8"), ("Birch, B.", "1"))


def test_spans_in_html_keep_the_columns_in_line():
    page = "<table><tr><td rowspan=2>A<td colspan=2>B<td>C<tr><td>D<td>E</table>"
    (sheet,) = open_text(page).sheets
    assert sheet.rows == (("A", "B", "", "C"), ("", "D", "E", ""))
    assert sheet.merges == (MergedCells(0, 0, 1, 0), MergedCells(0, 1, 0, 2))


def test_an_xlsx_file_gives_dates_numbers_errors_merges_and_hidden_sheets():
    def finish(book, page):
        page.write_formula("F1", "=1/0", None, "#DIV/0!")
        page.write_datetime("G1", time(7, 30), book.add_format({"num_format": "hh:mm"}))
        page.merge_range("A2:XFD3", "Title")
        page.write_blank("Z900000", None, book.add_format({"bold": True}))
        book.add_worksheet("Old").hide()

    cells = [date(2027, 1, 4), datetime(2027, 1, 4, 7), 4.0, 0.1 + 0.2, " a\n b "]
    first, second = open_file(as_xlsx([cells], finish), "file.csv").sheets
    assert first.rows[0] == (
        "2027-01-04",
        "2027-01-04 07:00",
        "4",
        "0.3",
        "a\nb",
        "#DIV/0!",
        "07:30",
    )
    assert (first.merges, first.hidden, second.hidden) == ((MergedCells(1, 0, 1, 6),), False, True)


def test_an_ods_file_gives_its_merges_and_may_end_in_a_million_blank_rows():
    night = ods_cell("N", 'table:number-columns-spanned="2"')
    blank = ods_cell("", 'table:number-columns-repeated="1024"')
    after = ods_row([blank], 'table:number-rows-repeated="1048000"')
    data = as_ods([[night, "<table:covered-table-cell/>", date(2027, 1, 4)]], after)
    (sheet,) = open_file(data, "file").sheets
    assert (sheet.rows, sheet.merges) == ((("N", "", "2027-01-04"),), (MergedCells(0, 0, 0, 1),))


def far_cell():
    return as_xlsx([["Name"]], lambda book, page: page.write("XFD1048576", "x"))


def repeated_rows():
    cell = ods_cell("x", 'table:number-columns-repeated="1000"')
    return as_ods([], ods_row([cell], 'table:number-rows-repeated="100000"'))


def zip_bomb():
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as package:
        package.writestr("xl/workbook.xml", b"")
        package.infolist()[0].file_size = 4 * 10**9
    return data.getvalue()


REFUSALS = {
    "is empty": lambda: b" \r\n;;\n",
    "a PDF": lambda: b"%PDF-1.7",
    "a picture": lambda: b"\x89PNG\r\n",
    "a Word document": lambda: as_zip({"word/document.xml": ""}),
    "a Word document, not": lambda: making.as_compound_file("WordDocument", b""),
    "an archive": lambda: as_zip({"roster.csv": ""}),
    "without a table": lambda: b"<html><p>Sign in</p>",
    "not a spreadsheet": lambda: bytes(range(256)),
    "password": lambda: making.as_compound_file("EncryptedPackage", b""),
    "by a password": lambda: as_ods([], manifest="<manifest:encryption-data/>"),
    "damaged": lambda: as_xlsx([["Name"]])[:2000],
    "damaged or": lambda: as_xls([["Name"]])[:700],
    "is damaged": lambda: as_xls([["Name"]], [(65535, 65535, "x")]),
    "B2: A quotation mark opens here": lambda: b'a,b\nc,"d\ne,f\n',
    "Line 2 is not valid utf-8": lambda: "éééééé\n".encode() + b"\xff",
    "larger than 20 MB": lambda: bytes(limits.MOST_BYTES + 1),
    "unpacks to more than 100 MB": zip_bomb,
    "Roster!XFD1048576: .* 400,000 rows": far_cell,
    "Roster!ALL100000: .* 3,000,000 cells": repeated_rows,
    "400,000 rows": lambda: b"a\n" * 400_001,
    "2,500 columns": lambda: b"a," * 2501,
    "limit of 2,500 columns": lambda: b"<table><tr><td colspan=999999999>a</table>",
}


@pytest.mark.parametrize("message", REFUSALS)
def test_a_file_that_cannot_be_read_is_refused_with_the_cause(message):
    with pytest.raises(SheetError, match=message):
        open_file(REFUSALS[message](), "roster.xlsx")
