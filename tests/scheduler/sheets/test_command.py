import os
import subprocess
import sys
from pathlib import Path

import pytest
from django.core.management import CommandError, call_command

ROOT = Path(__file__).parents[3]
SAMPLES = sorted((ROOT.parent / "shared" / "sheets").glob("*.expected"))
ONCE_MISREAD = sorted((ROOT.parent / "shared" / "sheets" / "misread").glob("*.expected"))


@pytest.fixture
def run(tmp_path, capsys):
    def run(text, *options):
        (path := tmp_path / "sheet.csv").write_text(text, encoding="utf-8")
        call_command("read_sheet", str(path), "--start", "2027-01-04", "--days", "3", *options)
        return capsys.readouterr()

    return run


@pytest.mark.parametrize("expected", SAMPLES, ids=lambda path: path.stem)
def test_the_shared_samples_read_as_expected(expected, capsys):
    start, days, _rest = expected.name.split("_")
    call_command("read_sheet", str(expected.with_suffix("")), "--start", start, "--days", days)
    printed = capsys.readouterr()
    assert sorted(printed.out.splitlines()) == sorted(expected.read_text("utf-8").splitlines())
    assert printed.err == ""


@pytest.mark.parametrize("expected", ONCE_MISREAD, ids=lambda path: path.stem)
def test_the_shared_samples_that_were_misread_read_as_expected(expected, capsys):
    start, days, rest = expected.name.split("_")
    kind = next((kind for kind in ("staff", "requests") if rest.startswith(kind)), "roster")
    options = ("--kind", kind, "--start", start, "--days", days)
    call_command("read_sheet", str(expected.with_suffix("")), *options)
    printed = capsys.readouterr().out
    assert sorted(printed.splitlines()) == sorted(expected.read_text("utf-8").splitlines())


@pytest.mark.parametrize(
    ("kind", "text", "printed"),
    [
        ("roster", 'Name,4,5,6\n"A, B",m+n,off,x', '"A, B",2027-01-04,M+N\n'),
        ("requests", "Name,4,5,6\nA,not d,off,", "A,2027-01-04,NOT D\nA,2027-01-05,OFF\n"),
        ("leave", "Name,From,To\nA,1 Jan,5 Jan", "A,2027-01-04,LEAVE\nA,2027-01-05,LEAVE\n"),
        ("staff", "Name,Grade,FTE\nA,RN,0.8", "A,RN,,80,,,,,,\n"),
    ],
)
def test_each_kind_is_printed_as_csv(run, kind, text, printed):
    assert run(text, "--kind", kind) == (printed, "")


def test_warnings_go_to_standard_error(run):
    printed = run("Name,4,5,6\nA,D,#REF!,")
    assert printed.out == "A,2027-01-04,D\n"
    assert printed.err.endswith("C2: The formula error #REF! is left out. Check this day.\n")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Name,Date,Shift\nA,04/01/2027,D", "Give --date-order dmy for 4 Jan 2027, or"),
        ("Name,4 May,5 May\nA,D,D", "seems to be for 4 May 2027 to 5 May 2027"),
        ("Name,Date,Shift\nA,4 Jan,D\nA,32 Jan,D", "B3: “32 Jan” is not a date"),
    ],
)
def test_a_doubt_or_a_fault_stops_it_with_status_2(run, text, message):
    with pytest.raises(CommandError, match=message) as refusal:
        run(text)
    assert refusal.value.returncode == 2


def test_it_needs_no_data_folder_and_prints_utf8_in_any_locale(tmp_path):
    (path := tmp_path / "sheet.csv").write_text("Name,4,5,6\n간호사 4,D,,", encoding="utf-8")
    done = subprocess.run(
        [sys.executable, ROOT / "manage.py", "read_sheet", path, "--start=2027-01-04", "--days=3"],
        env=os.environ | {"WARDROSTER_DATA": str(tmp_path / "data"), "PYTHONIOENCODING": "ascii"},
        capture_output=True,
    )
    assert (done.stdout.decode().strip(), done.stderr) == ("간호사 4,2027-01-04,D", b"")
    assert not (tmp_path / "data").exists()
