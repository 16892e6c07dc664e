"""Which swaps a published roster allows, by the ward's rules of today."""

from collections.abc import Collection, Iterator, Sequence

from scheduler.models import Version
from scheduler.publishing.duties import DatedShift, dated_shifts_in
from scheduler.publishing.editable import EditableRoster
from scheduler.rosters.changes import Change
from scheduler.swaps.proposals import Piece, SwapProposal, code_of, pieces_of
from solvers.roster import Assignment, Duty, format_cell, parse_cell
from solvers.rules import Cover, Pair, Spread


class SwapFinder:
    def __init__(self, version: Version) -> None:
        period = self.period = version.period
        self.roster = EditableRoster(period, version.publication)
        self.layout, self.cells = self.roster.layout, self.roster.cells
        gone = {nurse.key for nurse in period.ward.nurses.filter(archived=True)}
        self.staff = {key: nurse for key, nurse in self.layout.nurse.items() if key not in gone}
        self._levels = {nurse.id: nurse.skills for nurse in self.roster.snapshot.problem.nurses}
        self._doubles = {tuple(sorted(double)) for double in self.roster.snapshot.problem.same_day}
        self._suits: dict[tuple[Change, ...], bool] = {}

    def pieces(self, nurse: str, day: int) -> list[Piece]:
        """What the nurse could part with on that day."""
        if nurse not in self.staff:
            return []
        pieces = pieces_of(day, self.cells[nurse][day])
        return [piece for piece in pieces if self._is_ahead(nurse, piece)]

    def dated_shifts(self, nurse: str, piece: Piece) -> list[DatedShift]:
        return self._dated_shifts(nurse, piece.day, self._duty(nurse, piece))

    def proposals(
        self, offerer: str, piece: Piece, only: Collection[str] | None = None
    ) -> list[SwapProposal]:
        """All legal ways to part with the piece, by colleague; or those with these codes."""
        found = (
            self._proposal(offerer, piece, colleague, back)
            for colleague in self.staff
            if colleague != offerer
            for back in self._returns(colleague, piece)
            if only is None or code_of(colleague, back) in only
        )
        return [proposal for proposal in found if proposal]

    def _returns(self, colleague: str, piece: Piece) -> Iterator[Piece | None]:
        """One who is busy that day can trade only what they work then."""
        busy = [shift for shift, _level in parse_cell(self.cells[colleague][piece.day])]
        free = self._can_share_a_day([*busy, *piece.shifts])
        if free:
            yield None
        for day in range(self.layout.days) if free else [piece.day]:
            for back in self.pieces(colleague, day):
                if day != piece.day or set(back.shifts).isdisjoint(piece.shifts):
                    yield back

    def _proposal(
        self, offerer: str, piece: Piece, colleague: str, back: Piece | None
    ) -> SwapProposal | None:
        """Each shift keeps its level where it can; else the nurse works it at their own."""
        given, taken = self._duty(offerer, piece), self._duty(colleague, back) if back else ()
        ways = dict.fromkeys(
            (self._as_worked(colleague, given, keep), self._as_worked(offerer, taken, keep))
            for keep in (True, False)
        )
        for gives, takes in ways:
            own = self._changes(offerer, piece, back, takes)
            theirs = self._changes(colleague, back, piece, gives)
            if own and theirs and self._suits_alone(own) and self.roster.effect(own + theirs).legal:
                return SwapProposal(
                    colleague=self.staff[colleague],
                    back=back,
                    changes=own + theirs,
                    gives=self._dated_shifts(colleague, piece.day, gives),
                    takes=self._dated_shifts(offerer, back.day, takes) if back else [],
                )
        return None

    def _changes(
        self, nurse: str, lost: Piece | None, gained: Piece | None, duty: Duty
    ) -> tuple[Change, ...]:
        """One nurse's half of a swap; empty if it gives them shifts that cannot share a day."""
        line = self.cells[nurse]
        days = {piece.day: list(parse_cell(line[piece.day])) for piece in (lost, gained) if piece}
        if lost:
            days[lost.day] = [part for part in days[lost.day] if part.shift not in lost.shifts]
        if gained:
            worked = [*days[gained.day], *duty]
            if not self._can_share_a_day([part.shift for part in worked]):
                return ()
            days[gained.day] = sorted(worked, key=lambda part: self.layout.shift[part.shift].start)
        return tuple(Change(nurse, day, line[day], format_cell(tuple(days[day]))) for day in days)

    def _suits_alone(self, changes: tuple[Change, ...]) -> bool:
        """The offerer's half is the same for many colleagues, and rules out most swaps."""
        if changes not in self._suits:
            broken = self.roster.effect(changes).broken
            self._suits[changes] = all(isinstance(f.rule, Cover | Pair | Spread) for f in broken)
        return self._suits[changes]

    def _can_share_a_day(self, shifts: Sequence[str]) -> bool:
        return len(shifts) == 1 or tuple(sorted(shifts)) in self._doubles

    def _as_worked(self, nurse: str, duty: Duty, keep_level: bool) -> Duty:
        own, able = self.staff[nurse].level, self._levels[nurse] if keep_level else ()
        return tuple(Assignment(shift, level if level in able else own) for shift, level in duty)

    def _duty(self, nurse: str, piece: Piece) -> Duty:
        duty = parse_cell(self.cells[nurse][piece.day])
        return tuple(part for part in duty if part.shift in piece.shifts)

    def _dated_shifts(self, nurse: str, day: int, duty: Duty) -> list[DatedShift]:
        return dated_shifts_in(self.layout, nurse, day, format_cell(duty))

    def _is_ahead(self, nurse: str, piece: Piece) -> bool:
        dated_shifts = self.dated_shifts(nurse, piece)
        now = self.roster.clock.now
        usable = [each for each in dated_shifts if each.starts > now and not each.shift.archived]
        return len(usable) == len(piece.shifts)
