"""What is exported imports back unchanged, through the database and the pages."""

import io

import pytest
from django.db import transaction
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from python_calamine import CalamineWorkbook

from scheduler.models import Draft
from scheduler.rosters.drafts import draft_of, fit
from scheduler.sheets.opening import open_file
from scheduler.sheets.reading import read_book
from scheduler.sheets.readings import FileKind
from tests.scheduler.imports.steps import Preview
from tests.scheduler.publishing.rosters import draw
from tests.wards.clock import jan
from wards.models import Leave
from wards.problems import take_snapshot
from wards.setup.names import tidy

ODD_NAMES = [
    *("=1+1", "'=1+1", "+44", "-", "@home", "Total", "Legend", "Monday", "007", "2027-01-04", "D"),
    *('"A", B; C', "Nurse 01", "NURSE 01", "<r>x</r>", "_x0041_", "پرستار یک", "看護師", "1.0"),
]
names = st.sampled_from(ODD_NAMES) | st.text(st.characters(categories="LNPS"), min_size=1).map(tidy)
codes = st.sampled_from(["X", "OFF", "1", "01", "1E3", "AL", "ß", "d", "夜", "ش", "Mon", "not"])
level_codes = st.sampled_from(["RN", "R+N", "(a)", "=A1", "L 2", "D"])
shifts = st.lists(
    st.tuples(st.sampled_from("DN"), st.integers(0, 1)), max_size=2, unique_by=lambda s: s[0]
)


def furnish(period, staff, letters, marks):
    ward = period.ward
    ward.nurses.all().delete()
    for shift, code in zip(ward.shifts.all(), letters, strict=True):
        ward.shifts.filter(pk=shift.pk).update(code=code)
    levels = [ward.skills.create(code=code, name=f"Level {code}") for code in marks]
    cells = {}
    for number, (name, duties) in enumerate(staff):
        nurse = ward.nurses.create(name=name[:100], level=levels[number % 2] if levels else None)
        line = [
            "+".join(f"{s}:{levels[at].key}" if levels else s for s, at in sorted(duty)) or "-"
            for duty in duties
        ]
        cells[nurse.key] = line + ["-"] * (period.days - len(line))
    nurse.leave.create(first_day=jan(6), last_day=jan(12), status=Leave.Status.APPROVED)
    Draft.objects.create(period=period, cells=cells)
    return cells


@pytest.mark.parametrize("extension", ["xlsx", "csv"])
@settings(max_examples=10, phases=[Phase.generate], suppress_health_check=list(HealthCheck))
@given(
    staff=st.lists(st.tuples(names, st.lists(shifts, max_size=5)), min_size=1, max_size=5),
    twins=st.booleans(),
    letters=st.lists(codes, min_size=2, max_size=2, unique=True),
    marks=st.just([]) | st.lists(level_codes, min_size=2, max_size=2, unique=True),
)
def test_an_export_restores_a_lost_draft(extension, client, period, staff, twins, letters, marks):
    with transaction.atomic():
        cells = furnish(period, staff + [(staff[0][0], [[("N", 0)]])] * twins, letters, marks)
        file = client.get(f"/periods/{period.pk}/files/{extension}/").content
        Draft.objects.update(cells={})

        Preview(client, "roster", period, file, name=f"roster.{extension}").finish()

        assert fit(draft_of(period).cells, take_snapshot(period).layout) == cells
        assert (period.ward.nurses.count(), Leave.objects.count()) == (len(cells), 1)
        transaction.set_rollback(True)


@pytest.mark.parametrize("extension", ["xlsx", "csv"])
def test_every_odd_name_comes_back_and_nothing_changes(extension, client, period):
    furnish(
        period, [(name, [[("D", 0), ("N", 1)]]) for name in ODD_NAMES], ["X", "1"], ["R+N", "(a)"]
    )
    file = client.get(f"/periods/{period.pk}/files/{extension}/").content

    preview = Preview(client, "roster", period, file)

    assert (preview.asked, preview.report.changes, preview.report.faults) == ({}, [], [])
    assert len(preview.page.context["reading"].people) == len(ODD_NAMES)


@pytest.mark.parametrize("extension", ["xlsx", "csv"])
def test_the_general_readers_read_an_export_too_as_when_it_was_edited(extension, client, period):
    draw(period, ["DN" + "-" * 12, "-" * 13 + "N"])
    file = client.get(f"/periods/{period.pk}/files/{extension}/").content

    reading = read_book(open_file(file, "roster"), FileKind.ROSTER, period.start, period.days)

    assert [person.name for person in reading.people] == [f"Nurse 0{n}" for n in range(1, 5)]
    assert [(entry.person.name, entry.day.day, *entry.codes) for entry in reading.entries] == [
        ("Nurse 01", 4, "D"),
        ("Nurse 01", 5, "N"),
        ("Nurse 02", 17, "N"),
    ]


def test_cells_copied_from_the_workbook_keep_their_levels_and_doubles(client, period):
    duties = [[("D", 1)], [("D", 0), ("N", 1)]]
    cells = furnish(period, [(f"Nurse 0{n}", duties) for n in (1, 2, 3)], "DN", ["RN", "NA"])
    period.ward.agency_shifts.create(date=period.start, shift=period.ward.shifts.last())
    [sheet] = open_file(client.get(f"/periods/{period.pk}/files/xlsx/").content, "roster").sheets
    Draft.objects.update(cells={})

    Preview(client, "roster", period, "\n".join(map("\t".join, sheet.rows))).finish()

    assert draft_of(period).cells == cells


def test_another_reader_finds_every_odd_name_as_text(client, period):
    alone = [name for name in ODD_NAMES if name != "NURSE 01"]
    furnish(period, [(name, []) for name in alone], "DN", [])
    file = client.get(f"/periods/{period.pk}/files/xlsx/").content

    rows = CalamineWorkbook.from_filelike(io.BytesIO(file)).get_sheet_by_index(0).to_python()

    assert [row[0] for row in rows[5 : 5 + len(alone)]] == alone
