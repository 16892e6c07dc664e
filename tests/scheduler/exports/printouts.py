"""Made-up printouts that need no database, and reading a PDF back."""

import datetime
import io

from pypdf import PdfReader

from scheduler.exports.printout import Heading, Printout, Status
from solvers.problem import Nurse, Problem, Shift
from wards.snapshot import DemandLine, Layout, LevelInfo, NurseInfo, ShiftInfo, Snapshot

START = datetime.date(2027, 1, 1)
AT = datetime.datetime(2026, 12, 20, 22, 0, tzinfo=datetime.UTC)
LEVELS = (
    LevelInfo(key="RN", code="RN", name="Registered nurses"),
    LevelInfo(key="AS", code="AS", name="Assistants"),
)
SHIFTS = tuple(
    ShiftInfo(
        key=name[0],
        code=name[0],
        name=name,
        start=hour * 60,
        end=(hour + 8) * 60,
        paid_minutes=450,
        night=name == "Night",
        tone=tone,
    )
    for tone, (name, hour) in enumerate([("Morning", 6), ("Evening", 14), ("Night", 22)])
)


def numbered(count):
    return [f"Nurse {number:02}" for number in range(1, count + 1)]


def printout_of(names=("Nurse 01", "Nurse 02"), days=31, first_line=(), status=None, **changes):
    """Each nurse works M, E, N and is off in turn. The last third of them are assistants."""
    nurses = tuple(
        NurseInfo(
            key=f"n{index}",
            pk=index,
            name=name,
            level="RN" if index < 2 * len(names) / 3 else "AS",
            contract_minutes=0,
            contract_days=days,
        )
        for index, name in enumerate(names)
    )
    cells = {}
    for nurse in nurses:
        turns = [f"M:{nurse.level}", f"E:{nurse.level}", f"N:{nurse.level}", "-"]
        cells[nurse.key] = [turns[(nurse.pk + day) % 4] for day in range(days)]
    for day, cell in enumerate(first_line):
        cells["n0"][day] = cell
    unset = (None,) * days
    demand = tuple(
        DemandLine(
            day_part=s.key, label=s.name, minimum=(1,) * days, preferred=unset, maximum=unset
        )
        for s in SHIFTS
    )
    facts = {
        "ward_name": "Ward 4",
        "time_zone": "Asia/Tehran",
        "first_weekday": 0,
        "weekend_days": (5, 6),
        "weekends": tuple((day, day + 1) for day in range(1, days - 1, 7)),
        "shifts": SHIFTS,
        "levels": LEVELS,
        "demand": demand,
    }
    problem = Problem(
        days=days,
        shifts=tuple(Shift(id=shift.key, minutes=450) for shift in SHIFTS),
        nurses=tuple(Nurse(id=nurse.key) for nurse in nurses),
    )
    layout = Layout(start=START, days=days, nurses=nurses, **facts | changes)
    return Printout(Snapshot(problem, layout), cells, Heading(status or Status.PUBLISHED, 3, AT))


def pages_of(pdf):
    """The text of each page, with single spaces."""
    pages = PdfReader(io.BytesIO(pdf)).pages
    return [" ".join(page.extract_text().replace("\u200b", "").split()) for page in pages]
