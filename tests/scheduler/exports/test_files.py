"""The workbook, the CSV, the nurses' PDFs and the problem file."""

import io
import json
import re
import zipfile

import pytest
from python_calamine import CalamineWorkbook

from scheduler.exports.csv_file import render_csv
from scheduler.exports.pdf import render_nurse_pdf
from scheduler.exports.problem import render_problem
from scheduler.exports.workbook import render_xlsx
from solvers import evaluate, problem_from_data, read_problem
from tests.scheduler.exports.printouts import numbered, pages_of, printout_of
from tests.scheduler.publishing.rosters import SWAPPED_EARLY, draw, release
from wards.presets import create_sample
from wards.problems import build_problem


def rows_of(xlsx):
    return CalamineWorkbook.from_filelike(io.BytesIO(xlsx)).get_sheet_by_index(0).to_python()


def test_the_workbook_has_cells_hours_cover_and_a_legend():
    rows = rows_of(render_xlsx(printout_of(days=4, first_line=["M:RN+E:AS"], weekends=())))

    assert rows[0][0] == "Ward 4, 1 to 4 Jan 2027"
    assert rows[5] == ["Nurse 01", "RN", "M+E(AS)", "E", "N", "", 30, 1, 0]
    assert rows[9][:6] == ["Total: Morning", "", 1, 0, 0, 1]
    assert "N = Night 22:00–06:00" in [row[0] for row in rows]


def test_the_workbook_is_frozen_coloured_ready_to_print_and_has_no_formula():
    with zipfile.ZipFile(
        io.BytesIO(render_xlsx(printout_of(["=1+1", "http://a.example"])))
    ) as file:
        page, styles = (file.read(f"xl/{n}.xml").decode() for n in ("worksheets/sheet1", "styles"))
        book = file.read("xl/workbook.xml").decode()

    assert re.search(r'<pane xSplit="2" ySplit="5" [^>]*state="frozen"', page)
    assert 'fitToPage="1"' in page
    assert 'orientation="landscape"' in page
    assert "Roster!$A:$B,Roster!$1:$5" in book
    assert not re.search("<f>|<hyperlink", page)
    assert {"FFD3EBFB", "FFCBCDF4", "FFE9EEF1"} <= set(re.findall(r'fgColor rgb="(\w+)"', styles))


def test_the_workbook_shows_agency_staff(signed_in, head, period):
    draw(period)
    period.ward.agency_shifts.create(date=period.start, shift=period.ward.shifts.get(code="N"))

    rows = rows_of(signed_in(head).get(f"/periods/{period.pk}/files/xlsx/").content)

    assert ["Agency: Night", 1, 0] in [row[:3] for row in rows]


def test_the_csv_guards_what_a_spreadsheet_would_run():
    csv = render_csv(
        printout_of(["=1+1", "+1", "-1", "@A", "'=1", "O'Test, A"], days=1, weekends=())
    )

    assert csv.decode().split("\r\n") == [
        *("\ufeffNurse,2027-01-01", "'=1+1,M", "'+1,E", "'-1,N", "'@A,", "''=1,M"),
        *('"O\'Test, A",E', ""),
    ]


@pytest.mark.parametrize("days", [1, 35, 56])
def test_each_nurse_has_one_page_with_their_own_shifts(days):
    printout = printout_of(numbered(3), days, first_line=["M:RN+E:AS"], weekends=())

    pages = pages_of(render_nurse_pdf(printout, printout.snapshot.layout.nurses, "a4"))

    assert [re.findall(r"Nurse \d+", page) for page in pages] == [[name] for name in numbered(3)]
    assert "1 Jan Morning 06:00–14:00 Evening 14:00–22:00 as Assistants" in pages[0]


def test_a_nurse_gets_their_own_published_page_and_never_a_draft_or_a_colleagues(
    signed_in, nurse, period
):
    client, colleague = signed_in(nurse.user), period.ward.nurses.last()
    url = f"/periods/{period.pk}/my-pdf/?nurse={colleague.key}&version="
    draw(period)
    assert client.get(url).status_code == 404
    release(period)
    draw(period, SWAPPED_EARLY)

    [page] = pages_of(client.get(url).content)

    assert re.findall(r"Nurse \d+", page) == ["Nurse 01"]
    assert page.count("Day 07:00–19:00") == 7
    assert client.get(f"/periods/{period.pk}/files/nurses-pdf/").status_code == 403
    assert "/files/" not in client.get(f"/periods/{period.pk}/published/").text


def test_any_version_can_be_downloaded_under_a_safe_name(signed_in, head, period, nurse):
    period.ward.nurses.filter(pk=nurse.pk).update(name='../"A"\r\nB')
    release(period)
    draw(period, SWAPPED_EARLY)
    client, url = signed_in(head), f"/periods/{period.pk}/files"

    assert b",D,D,D,D,D,D,D," in client.get(f"{url}/csv/?version=1").content.split(b"Nurse 02")[0]
    assert client.get(f"{url}/nurses-pdf/?version=1&nurse={nurse.key}")["Content-Disposition"] == (
        'attachment; filename="ward-4-2027-01-04-a-b-v1.pdf"'
    )
    for wrong in ("/?version=9", "/xlsx/?version=x", "/nurses-pdf/?nurse=n0"):
        assert client.get(url + wrong).status_code == 404


def test_the_problem_file_is_the_periods_problem(signed_in, head, period, tmp_path):
    release(period)
    period.ward.policies.create(kind="requests", must=False)
    period.requests.create(nurse=period.ward.nurses.first(), date=period.start)
    path = tmp_path / "problem.json"

    path.write_bytes(signed_in(head).get(f"/periods/{period.pk}/files/problem/").content)

    assert read_problem(path) == build_problem(period)


def test_without_names_no_typed_word_remains(signed_in, head, period, ward):
    ward.skills.create(name="Secret level", code="Secret")
    ward.nurses.update(name="Secret nurse", level=ward.skills.get())
    skill = ward.skills.create(name="Secret skill", code="Sec", is_level=False)
    skill.holders.add(ward.nurses.first())
    part = ward.dayparts.create(name="Secret part")
    ward.shifts.create(name="Secret shift", code="Sec", start=0, minutes=60).covers.add(part)
    ward.demands.create(day_part=part, skill=skill, minimum=1)
    type(ward).objects.update(name="Secret ward")

    response = signed_in(head).get(f"/periods/{period.pk}/files/problem/?anonymous=on")

    assert "sec" not in response.text.lower()
    assert response["Content-Disposition"] == 'attachment; filename="problem-2027-01-04.json"'
    assert [nurse["id"] for nurse in response.json()["nurses"]] == ["n1", "n2", "n3", "n4"]


@pytest.mark.parametrize("preset", ["sina-infant", "baqiyatallah", "milad"])
def test_without_names_the_problem_judges_a_roster_alike(preset, db):
    def judged(problem):
        duties = [(), *((shift.id,) for shift in problem.shifts), *problem.same_day]
        roster = {
            nurse.id: [
                "+".join(":".join([shift, *nurse.skills[-1:]]) for shift in duty) or "-"
                for duty in (duties[(row * day + day) % len(duties)] for day in range(problem.days))
            ]
            for row, nurse in enumerate(problem.nurses)
        }
        evaluation = evaluate(problem, roster)
        return evaluation.cost, [finding.rule_index for finding in evaluation.findings]

    problem = build_problem(create_sample(preset))
    nameless = problem_from_data(json.loads(render_problem(problem, with_names=False)))

    assert judged(nameless) == judged(problem)
