"""The one way to change a roster: only this module writes a draft or makes a publication."""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import TypeVar

from django.db import transaction
from django.utils.translation import gettext as _

from scheduler.models import Draft, Publication, Version
from scheduler.publishing.clock import ShiftClock
from scheduler.publishing.events import Amended
from scheduler.publishing.history import pass_on
from scheduler.publishing.leave import WaitingLeave
from scheduler.publishing.neighbours import with_neighbours
from scheduler.publishing.notifications import announce
from scheduler.publishing.review import Review, required_reason
from scheduler.rosters.cells import place_words
from scheduler.rosters.changes import Change, changed, differences
from scheduler.rosters.drafts import draft_effect, draft_of, draft_warnings, fit, pinned_cells
from scheduler.rosters.edits import Edit, Merge, PinChange, check_edit
from scheduler.rosters.events import PinsDropped, nurse_days
from scheduler.rosters.judged import JudgedRoster
from scheduler.rosters.locking import lock_draft, lock_ward_and_draft, prepare_then_store
from scheduler.rosters.open_shifts import is_open_shift
from scheduler.rosters.pins import dropped_pins, unpin
from scheduler.rosters.versions import current_publication, store_version
from solvers.problem import Problem
from solvers.repair.effects import Effect, Effects
from solvers.roster import Place, Roster
from wards.audit.trail import record
from wards.events import Event
from wards.models import Period, User
from wards.problems import take_snapshot
from wards.refusal import Refusal
from wards.snapshot import Snapshot
from wards.wishes.opening import mark_published

_Result = TypeVar("_Result")
Cause = Publication.Cause


class EditableRoster(JudgedRoster):
    """A period's draft or its published roster, by the ward's rules of today.

    To change one, read it with `lock=True` inside a transaction, or through `change_draft`. Only
    `edit` needs neither. `cells` stay as they were read.
    """

    def __init__(
        self, period: Period, source: Draft | Publication, snapshot: Snapshot | None = None
    ) -> None:
        self.period = period
        self.publication = source if isinstance(source, Publication) else None
        if isinstance(source, Draft):
            self.draft = source
        cells = source.cells if isinstance(source, Draft) else source.version.cells
        super().__init__(snapshot or take_snapshot(period), cells)
        self.clock = ShiftClock(self.snapshot)

    @classmethod
    def of(cls, period: Period, *, lock: bool = False) -> "EditableRoster":
        """The published roster, or the draft while there is none."""
        draft = lock_ward_and_draft(period) if lock else None
        return cls(period, current_publication(period) or draft or draft_of(period))

    @classmethod
    def of_draft(cls, period: Period, *, lock: bool = False) -> "EditableRoster":
        return cls(period, lock_ward_and_draft(period) if lock else draft_of(period))

    @classmethod
    def change_draft(
        cls, period: Period, prepare: Callable[["EditableRoster"], Callable[[], _Result]]
    ) -> _Result:
        """For a slow change: `prepare` runs before the transaction. See `prepare_then_store`."""
        return prepare_then_store(period, lambda draft: prepare(cls(period, draft)))

    @cached_property
    def draft(self) -> Draft:
        return draft_of(self.period)

    @cached_property
    def pins(self) -> dict[Place, str]:
        """A published roster has none."""
        return {} if self.publication else pinned_cells(self.draft, self.layout)

    # Trying a change

    @cached_property
    def extended(self) -> tuple[Problem, Roster]:
        """The problem and the cells, with the published days before and after the period."""
        return with_neighbours(self.period, self.snapshot.problem, self.cells)

    @cached_property
    def _effects(self) -> Effects:
        return Effects(*self.extended)

    def effect(self, changes: Iterable[Change]) -> Effect:
        """What is broken already is not held against changes that leave it no worse.

        Only the first call makes queries.
        """
        return self._effects.of({Place(each.nurse, each.day): each.after for each in changes})

    def after(self, changes: Iterable[Change]) -> "EditableRoster":
        """As it would be with the changes, at the same moment. Nothing is stored."""
        draft = Draft(period=self.period, cells=changed(self.cells, changes))
        other = EditableRoster(self.period, draft, self.snapshot)
        other.clock = self.clock
        return other

    @cached_property
    def waiting_leave(self) -> WaitingLeave:
        return WaitingLeave(self.period, self.layout)

    def draft_warnings(self, changes: Iterable[Change]) -> list[str]:
        """The pins that the changes would drop, and the unpublished edits that they would leave."""
        return draft_warnings(self.draft, self.layout, changes)

    def pins_dropped_by(self, cells: Roster) -> list[Change]:
        return dropped_pins(self.pins, self.layout, cells)

    def review(self) -> Review:
        """What publishing the draft would do."""
        return Review(self.snapshot, self.cells, current_publication(self.period))

    # Changing some cells

    def apply(self, changes: Sequence[Change], user: User, what: Event) -> None:
        """Change the draft, or else publish the changes as cover for an absence."""
        if changes and self.publication:
            self.amend(changes, user, what, origin=Version.Origin.REPAIRED, cause=Cause.ABSENCE)
        elif changes:
            self.edit_all(user, changes)

    @transaction.atomic
    def edit(self, edit: Edit, user: User) -> Merge:
        """Make what does not clash with other people's changes to the draft, which is read anew."""
        check_edit(self.period, self.layout, edit)
        self.draft = lock_draft(self.period)
        merge = Merge(self.draft, self.layout, edit)
        if merge.changed or merge.repinned:
            self._save_draft(user, merge.changed)
            record(self.period, user, merge.as_event())
        return merge

    @transaction.atomic
    def edit_all(
        self, user: User, changes: Sequence[Change] = (), pins: Sequence[PinChange] = ()
    ) -> None:
        """Make all of a tool's changes to the draft or none. The changed cells lose their pins."""
        unpinned = [PinChange(nurse, day, False) for nurse, day, old, new in changes if old != new]
        if clashes := self.edit(Edit(tuple(changes), (*unpinned, *pins)), user).clashes:
            text = _("Nothing was changed: someone else has just changed %(place)s.")
            raise Refusal(text % {"place": place_words(self.layout, *clashes[0])})

    @transaction.atomic
    def amend(
        self,
        changes: Iterable[Change],
        user: User | None,
        what: Event,
        *,
        origin: Version.Origin,
        reason: str = "",
        cause: Cause | None = None,
    ) -> Publication:
        """Publish changes to the published roster, and make them in the draft too.

        The draft's own edits stay, unpublished. `what` is for the audit trail. Only a hard rule
        that the changes break, or make worse, needs a `reason` or a `cause`.
        """
        self.draft, previous = lock_ward_and_draft(self.period), self.publication
        if previous is None or previous != current_publication(self.period):
            text = _("Nothing was published: the roster has changed meanwhile. Check it again.")
            raise Refusal(text)
        review = Review(self.snapshot, changed(self.cells, changes), previous)
        made = differences(self.cells, review.cells)
        added = [f for f in self.effect(made).broken if not is_open_shift(f)] if made else []
        cause = cause if added else None
        reason = "" if cause else required_reason(len(added), reason)
        version = review.as_version(self.period, origin, user)
        # A publication has a reason whenever more is wrong with it than open shifts.
        if review.broken and not added:
            earlier = previous.cause or ("" if previous.override_reason else Cause.EARLIER)
            publication = self.publish(version, user, previous.override_reason, earlier)
        else:
            publication = self.publish(version, user, reason, cause or "")
        in_draft = draft_effect(self.draft, self.layout, made)
        self._drop_pins(user, in_draft.dropped_pins)
        self._save_draft(user, in_draft.made)
        record(self.period, user, Amended(version.number, what, reason, cause))
        announce(self.period, review)
        return publication

    # Keeping, replacing and publishing a whole roster

    def unkept_edits(self, user: User | None) -> Version | None:
        """The draft as a version to store, unless it is blank or one holds the same cells."""
        kept = self.period.versions.values_list("cells", flat=True).reverse()
        if self.blank or any(fit(cells, self.layout) == self.cells for cells in kept):
            return None
        return self.as_version(self.period, Version.Origin.EDITED, user)

    def prepare_to_replace(
        self, version: Version, user: User | None
    ) -> Callable[[], Version | None]:
        """The step that makes the version the draft, storing it if it is new.

        So that no manual work is lost, the step first stores the `unkept_edits`, and returns them.
        The caller tells the user of the `pins_dropped_by` the version.
        """
        edits, dropped = self.unkept_edits(user), self.pins_dropped_by(version.cells)

        def replace() -> Version | None:
            for each in filter(None, (edits, version)):
                store_version(each)
            draft = self.draft
            self._drop_pins(user, dropped)
            draft.pins = {key: days for key, days in draft.pins.items() if key in self.layout.nurse}
            draft.cells = version.cells
            self._save_draft(user)
            return edits

        return replace

    def publish(
        self, version: Version, user: User | None, reason: str = "", cause: str = ""
    ) -> Publication:
        """Make the version the one that nurses see, storing it if it is new. Tells nobody."""
        store_version(version)
        publication = Publication.objects.create(
            version=version, by=user, override_reason=reason, cause=cause
        )
        if self.publication is None:
            mark_published(self.period)
        pass_on(self.period)
        return publication

    def _drop_pins(self, user: User | None, dropped: Sequence[Change]) -> None:
        if dropped:
            unpin(self.draft, dropped)
            places = ((change.nurse, change.day) for change in dropped)
            record(self.period, user, PinsDropped(nurse_days(self.layout, places)))

    def _save_draft(self, user: User | None, changes: Sequence[Change] | None = None) -> None:
        draft = self.draft
        if changes is not None:
            # Lines of nurses who are not in the period at present stay, in case they come back.
            draft.cells = {**draft.cells, **changed(fit(draft.cells, self.layout), changes)}
        draft.revision += 1
        draft.changed_by = user
        draft.save()
