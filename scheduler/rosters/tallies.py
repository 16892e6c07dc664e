"""The sums beside and below a roster, for the grid, the PDF and the reports alike."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from solvers.findings import Evaluation, Finding
from solvers.roster import Roster, parse_cell
from solvers.rules import Rule
from wards.snapshot import WISH_SOURCE, DemandLine, Layout, Snapshot


@dataclass(frozen=True)
class Tally:
    minutes: int
    nights: int
    weekends: int
    holidays: int


@dataclass(frozen=True)
class Wish:
    rule: Rule
    met: bool


def tally(layout: Layout, line: Sequence[str]) -> Tally:
    counts = Counter(line)
    worked = {
        cell: [layout.shift[shift] for shift, _ in parse_cell(cell) if shift in layout.shift]
        for cell in counts
    }
    return Tally(
        minutes=sum(shift.paid_minutes * counts[cell] for cell in counts for shift in worked[cell]),
        nights=sum(counts[cell] for cell in counts if any(shift.night for shift in worked[cell])),
        weekends=sum(any(worked[line[day]] for day in days) for days in layout.weekends),
        holidays=sum(bool(worked[line[day]]) for day in layout.holidays),
    )


def staffed(snapshot: Snapshot, roster: Roster, line: DemandLine) -> list[int]:
    """How many nurses meet a line of demand, on each day."""
    shifts = {shift.id for shift in snapshot.problem.shifts if line.day_part in shift.periods}
    rows = [roster[nurse] for nurse in (roster if line.holders is None else line.holders)]

    def counts(cell: str) -> bool:
        return any(
            shift in shifts and line.level in (None, level) for shift, level in parse_cell(cell)
        )

    counting = set(filter(counts, set().union(*rows)))
    return [sum(row[day] in counting for row in rows) for day in range(snapshot.layout.days)]


def is_own_wish(finding: Finding) -> bool:
    """Made by a nurse, as opposed to a preference of the ward."""
    return finding.rule is not None and finding.rule.source == WISH_SOURCE


def wishes(snapshot: Snapshot, evaluation: Evaluation) -> dict[str, list[Wish]]:
    """For each nurse's key, the wishes they made."""
    unmet = {finding.rule_index for finding in evaluation.findings}
    found: dict[str, list[Wish]] = {nurse.key: [] for nurse in snapshot.layout.nurses}
    for index, rule in enumerate(snapshot.problem.rules):
        if rule.source == WISH_SOURCE and rule.nurses:
            found[rule.nurses[0]].append(Wish(rule, met=index not in unmet))
    return found
