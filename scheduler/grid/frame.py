"""The part of the grid that edits leave alone: its days, nurses, shifts and marks."""

from dataclasses import dataclass, replace

from django.utils.formats import date_format

from wards import wording
from wards.snapshot import AgencyDuty, CellMark, DemandLine, LevelInfo, Snapshot

HISTORY_DAYS_SHOWN = 4


@dataclass(frozen=True)
class DayColumn:
    day: int
    number: int
    weekday: str
    label: str
    weekend: bool
    holiday: str | None
    opens_week: bool


@dataclass(frozen=True)
class NurseRow:
    key: str
    name: str
    level: str | None
    levels: tuple[str, ...]
    """Those the nurse may work at."""
    contract_hours: str | None
    history: tuple[str, ...]


@dataclass(frozen=True)
class ShiftChoice:
    key: str
    code: str
    name: str
    times: str
    tone: int
    archived: bool


@dataclass(frozen=True)
class GridFrame:
    days: int
    columns: list[DayColumn]
    rows: list[NurseRow]
    shifts: list[ShiftChoice]
    doubles: tuple[tuple[str, ...], ...]
    levels: tuple[LevelInfo, ...]
    marks: tuple[CellMark, ...]
    demand: tuple[DemandLine, ...]
    agency: tuple[AgencyDuty, ...]


def frame_of(snapshot: Snapshot) -> GridFrame:
    layout = snapshot.layout
    nurses = {nurse.id: nurse for nurse in snapshot.problem.nurses}
    rows = [
        NurseRow(
            key=nurse.key,
            name=nurse.name,
            level=nurse.level,
            levels=nurses[nurse.key].skills,
            contract_hours=wording.hours(round(nurse.contract_minutes / 30) * 30),
            history=nurses[nurse.key].history[-HISTORY_DAYS_SHOWN:],
        )
        for nurse in layout.nurses
    ]
    known_days = max((len(row.history) for row in rows), default=0)
    return GridFrame(
        days=layout.days,
        columns=[_column(snapshot, day) for day in range(-known_days, layout.days)],
        rows=rows,
        shifts=[
            ShiftChoice(
                key=shift.key,
                code=shift.code,
                name=shift.name,
                times=f"{wording.clock(shift.start)}–{wording.clock(shift.end)}",
                tone=shift.tone,
                archived=shift.archived,
            )
            for shift in layout.shifts
        ],
        doubles=snapshot.problem.same_day,
        levels=layout.levels,
        marks=layout.marks,
        demand=layout.demand,
        agency=layout.agency,
    )


def for_colleagues(frame: GridFrame) -> GridFrame:
    """Without the wishes, restrictions and contracts that nurses may not see of each other."""
    return replace(
        frame,
        columns=[column for column in frame.columns if column.day >= 0],
        rows=[replace(row, contract_hours=None, history=(), levels=()) for row in frame.rows],
        marks=tuple(mark for mark in frame.marks if mark.kind == "leave"),
        demand=(),
    )


def _column(snapshot: Snapshot, day: int) -> DayColumn:
    layout = snapshot.layout
    date = layout.date(day)
    return DayColumn(
        day=day,
        number=date.day,
        weekday=date_format(date, "D")[:2],
        label=wording.day(date),
        weekend=date.weekday() in layout.weekend_days,
        holiday=layout.holidays.get(day),
        opens_week=date.weekday() == layout.first_weekday,
    )
