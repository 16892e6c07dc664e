"""Which nurse each row of a file is."""

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence

from django.utils.text import Truncator
from django.utils.translation import gettext as _

from scheduler.exports.notation import numbered_name
from scheduler.imports import events
from scheduler.imports.levels import give_levels
from scheduler.imports.meanings import FORMER, NEW, SKIP, Choices, nurse_choices
from scheduler.imports.name_matching import NameMatcher
from scheduler.imports.questions import FILE, ImportQuestion
from scheduler.imports.report import Import, ReportLine
from scheduler.models.imports import Spelling, Upload
from scheduler.sheets.readings import ListedNurse
from wards.models import Nurse
from wards.setup.names import folded, listed, tidy
from wards.setup.staff import LONGEST_NAME, add_nurses
from wards.staffing import is_employed

_SAME = "same"


def by_written_name(nurses: Sequence[Nurse]) -> dict[str, list[Nurse]]:
    named = defaultdict(list)
    for nurse in nurses:
        named[tidy(nurse.name)].append(nurse)
    return named | {tidy(numbered_name(nurse.name, nurse.pk)): [nurse] for nurse in nurses}


class People:
    """Only a name spelt exactly like one nurse's, and found once, is matched without asking."""

    def __init__(
        self,
        run: Import,
        people: Sequence[ListedNurse],
        emails: Mapping[ListedNurse, str] | None = None,
    ) -> None:
        self._run, self._emails = run, emails or {}
        self._staff = list(run.ward.nurses.select_related("level"))
        self._named = by_written_name(self._staff)
        self._times = Counter(folded(person.name) for person in people)
        self._seen: Counter[str] = Counter()
        self._is_list = run.upload.purpose == Upload.Purpose.STAFF
        self.nurses = {person: nurse for person in people if (nurse := self._plainly(person))}
        """Those who are new are not saved yet."""
        self._taken = {nurse.pk for nurse in self.nurses.values()}
        self._likeness = NameMatcher(nurse for nurse in self._staff if nurse.pk not in self._taken)
        self._by_email = {nurse.email.casefold(): nurse for nurse in self._staff if nurse.email}
        self._choices = self._offer()
        self._new: list[tuple[ImportQuestion, Nurse]] = []
        if self._is_list and self.nurses:
            self._offer_namesakes()
        by_key = {nurse.key: nurse for nurse in self._staff}
        for person in people:
            if person not in self.nurses:
                self._settle(person, self._ask(person), by_key)

    def _plainly(self, person: ListedNurse) -> Nurse | None:
        namesakes = self._named.get(tidy(person.name), [])
        if len(namesakes) > 1:
            upload = self._run.upload
            namesakes = [n for n in namesakes if is_employed(n, upload.first_day, upload.last_day)]
        return namesakes[0] if len(namesakes) == self._times[folded(person.name)] == 1 else None

    def _offer_namesakes(self) -> None:
        """A newcomer may be called just like a nurse of the ward."""
        choices = {
            _SAME: _("The same people: update them"),
            NEW: _("Different people: add them too"),
        }
        ask = self._run.question_log.ask(
            FILE,
            "namesakes",
            _("Names that are on the staff already"),
            choices,
            detail="; ".join(listed([person.name for person in self.nurses])),
            usual=_SAME,
        )
        if ask.meaning == NEW:
            for person in self.nurses:
                self._settle(person, ask, {})

    def _offer(self) -> Choices:
        choices = {NEW: _("A new nurse")}
        if self._run.upload.purpose == Upload.Purpose.PAST:
            choices[FORMER] = _("A nurse who has left since")
        return choices | nurse_choices(self._staff)

    def _ask(self, person: ListedNurse) -> ImportQuestion:
        name = folded(person.name)
        self._seen[name] += 1
        seen, times = self._seen[name], self._times[name]
        written = f"{person.name} ({person.number})" if person.number else person.name
        if times > 1:
            order = _("%(number)d of %(count)d") % {"number": seen, "count": times}
            written = f"{written}, {order}"
        likely = self._likeness.likely(person.name)
        if owner := self._by_email.get(self._emails.get(person, "").casefold()):
            likely = [owner]
        shared = self._is_shared(person)
        stranger = not likely and not shared
        nobody_left = len(self._taken) == len(self._staff)
        suggested = likely[seen - 1].key if len(likely) == times else ""
        return self._run.question_log.ask(
            Spelling.Topic.NAME,
            f"{name} {person.number} {seen}",
            written,
            self._choices,
            detail=self._detail(person, likely, shared=shared),
            usual=NEW if stranger and self._is_list else "",
            suggested=NEW if stranger and nobody_left else suggested,
            doubtful=shared and not person.number,
        )

    def _is_shared(self, person: ListedNurse) -> bool:
        namesakes = self._named.get(tidy(person.name), [])
        return self._times[folded(person.name)] > 1 or len(namesakes) > 1

    def _detail(self, person: ListedNurse, likely: Sequence[Nurse], *, shared: bool) -> str:
        if shared:
            return _("Cell %s. This name is there more than once.") % str(person.place)
        if len(likely) > 1:
            names = _(" or ").join(nurse.name for nurse in likely[:3])
            return _("Cell %(place)s. Perhaps %(names)s.") % {"place": person.place, "names": names}
        return _("Cell %s") % str(person.place)

    def _settle(
        self, person: ListedNurse, ask: ImportQuestion, by_key: Mapping[str, Nurse]
    ) -> None:
        if ask.meaning in by_key:
            self.nurses[person] = by_key[ask.meaning]
        elif ask.meaning in (NEW, FORMER):
            self.nurses[person] = self._newcomer(person, has_left=ask.meaning == FORMER)
            self._new.append((ask, self.nurses[person]))
            # Next time the name itself will match, unless it is shared.
            ask.memorable = ask.memorable and self._is_shared(person)
        elif ask.meaning == SKIP:
            note = _("%(place)s: “%(name)s”, as you chose.")
            self._run.report.skipped.append(note % {"place": person.place, "name": ask.written})

    def _newcomer(self, person: ListedNurse, *, has_left: bool) -> Nurse:
        name = tidy(person.name)
        if len(name) > LONGEST_NAME:
            fault = _("%(place)s: “%(name)s” is longer than %(most)d characters.")
            words = {"place": person.place, "name": Truncator(name).chars(30), "most": LONGEST_NAME}
            self._run.report.faults.append(fault % words)
        last_day = self._run.upload.last_day if has_left else None
        ward = self._run.ward
        return Nurse(ward=ward, name=name[:LONGEST_NAME], archived=has_left, last_day=last_day)

    def add_the_new(self) -> list[Nurse]:
        run, new = self._run, [nurse for _ask, nurse in self._new]
        give_levels(run, [nurse for nurse in new if nurse.level is None])
        if new:
            add_nurses(run.ward, new)
            run.report.changes.append(events.NursesAdded(len(new)))
        for ask, nurse in self._new:
            ask.stands_for = nurse.key
        return new

    def on_the_roster(self, with_entries: Collection[ListedNurse]) -> dict[ListedNurse, Nurse]:
        """Adds the new nurses, and leaves out those who are not on the staff on those days."""
        report, upload = self._run.report, self._run.upload
        report.lines += [
            ReportLine(nurse.name, _("New on the staff")) for nurse in self.add_the_new()
        ]
        present = {}
        for person, nurse in self.nurses.items():
            if is_employed(nurse, upload.first_day, upload.last_day):
                present[person] = nurse
            elif person in with_entries:
                warning = _("%s is not on the staff on these days, so that row is left out.")
                report.warnings.append(warning % nurse)
        for nurse, rows in Counter(present.values()).items():
            if rows > 1:
                warning = _("%(count)d rows are taken together as %(nurse)s.")
                report.warnings.append(warning % {"count": rows, "nurse": nurse})
        return present
