"""What a swap would do to hours and wishes, for the head nurse."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from scheduler.models import Swap
from scheduler.publishing.editable import EditableRoster
from scheduler.rosters.changes import changed
from scheduler.rosters.tallies import Tally, is_own_wish, tally
from scheduler.swaps.lapsing import changes_of
from solvers.findings import Finding
from wards.snapshot import NurseInfo


class Workload(NamedTuple):
    nurse: NurseInfo
    before: Tally
    after: Tally


class OwnWish(NamedTuple):
    nurse: str
    label: str


@dataclass(frozen=True)
class Consequences:
    swap: Swap
    workloads: list[Workload]
    wishes_lost: list[OwnWish]
    wishes_won: list[OwnWish]
    worse: list[str]
    """The ward's own preferences that it goes against."""
    resolved: list[str]
    waiting_leave: list[str]
    draft_warnings: list[str]


def consequences_of(swap: Swap, roster: EditableRoster) -> Consequences:
    layout, changes = roster.layout, changes_of(swap)
    after, effect = changed(roster.cells, changes), roster.effect(changes)

    def own(findings: Iterable[Finding]) -> list[OwnWish]:
        return [
            OwnWish(layout.nurse[each.nurse].name, each.rule.label or "")
            for each in findings
            if each.rule and each.nurse and is_own_wish(each)
        ]

    return Consequences(
        swap=swap,
        workloads=[
            Workload(layout.nurse[key], tally(layout, roster.cells[key]), tally(layout, after[key]))
            for key in (swap.offerer.key, swap.colleague.key)
        ],
        wishes_lost=own(effect.unmet),
        wishes_won=own(effect.granted),
        worse=[each.sentence for each in effect.unmet if not is_own_wish(each)],
        resolved=[each.sentence for each in effect.resolved],
        waiting_leave=roster.waiting_leave.against(changes),
        draft_warnings=roster.draft_warnings(changes),
    )
