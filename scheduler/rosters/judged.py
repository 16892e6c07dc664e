"""A roster together with the rules that judge it."""

from functools import cached_property

from scheduler.models import Version
from scheduler.rosters.drafts import fit, is_blank
from scheduler.rosters.open_shifts import OpenShift, is_open_shift, open_shifts
from solvers.evaluation import evaluate
from solvers.findings import Evaluation, Finding
from solvers.roster import Roster
from wards.models import Period, User
from wards.snapshot import Snapshot


class JudgedRoster:
    """Cells, fitted to a snapshot's staff. They are judged when first asked, without a query."""

    def __init__(self, snapshot: Snapshot, cells: Roster) -> None:
        self.snapshot, self.layout = snapshot, snapshot.layout
        self.cells = fit(cells, snapshot.layout)

    @property
    def blank(self) -> bool:
        return is_blank(self.cells)

    @cached_property
    def evaluation(self) -> Evaluation:
        return evaluate(self.snapshot.problem, self.cells)

    @cached_property
    def broken(self) -> list[Finding]:
        """The broken hard rules, apart from open shifts."""
        return [finding for finding in self.evaluation.breaches if not is_open_shift(finding)]

    @cached_property
    def open_shifts(self) -> list[OpenShift]:
        return open_shifts(self.snapshot, self.cells)

    @property
    def open_count(self) -> int:
        return sum(each.missing for each in self.open_shifts)

    @property
    def unmet_wishes(self) -> int:
        return len(self.evaluation.findings) - len(self.evaluation.breaches)

    def as_version(self, period: Period, origin: Version.Origin, user: User | None) -> Version:
        """Judged, which is the slow part and needs no lock, but not yet numbered or stored."""
        return Version(
            period=period,
            origin=origin,
            snapshot_data=self.snapshot.to_data(),
            cells=self.cells,
            broken_rules=len(self.broken) + self.open_count,
            unmet_wishes=self.unmet_wishes,
            created_by=user,
        )
