"""All that a ward holds about one nurse, as a text that they can read."""

import datetime
from collections.abc import Iterable, Iterator

from django.utils import timezone
from django.utils.dates import WEEKDAYS
from django.utils.translation import gettext as _

from scheduler.models import Draft, Feed, LostShift, Swap
from scheduler.privacy.person import Person
from scheduler.publishing.duties import dated_shifts_by_day, in_words
from scheduler.publishing.editable import EditableRoster
from solvers.roster import Roster
from wards.audit.trail import sentences
from wards.models import AuditEntry, Leave, Nurse, Priorities, User
from wards.notices.reading import worded
from wards.policies import KINDS
from wards.policies.listing import plain_words
from wards.priorities.concerns import CONCERNS
from wards.snapshot import Layout


def personal_data_text(nurse: Nurse) -> str:
    person, notices = Person(nurse), worded(nurse.notices.reverse())
    with timezone.override(nurse.ward.zone):
        sections = {
            _("On the staff list"): _staff_entry(person),
            _("Account"): (line for each in person.accounts for line in _account(person, each)),
            _("Rules for them in particular"): _rules(nurse),
            _("Wishes"): _wishes(nurse),
            _("Priorities"): _priorities(nurse),
            _("Leave and absence"): _leave(nurse),
            _("Swaps"): _swaps(person),
            _("Shifts in saved rosters"): _shifts(person),
            _("Shifts in drafts"): _drafts(nurse),
            _("Carried into each period"): _carried(nurse),
            _("Notices"): (_line(_at(n.at), n.subject, n.text) for n in notices),
            _("Changes by them or about them"): _trail(person),
            _("Other notes that name them"): _notes(person),
        }
        title = _("Personal data of %(nurse)s in %(ward)s") % {"nurse": nurse, "ward": nurse.ward}
        made = _("Exported from Wardroster, %s") % _at(timezone.now())
        return "\n\n".join([f"{title}\n{made}", *map(_section, sections, sections.values())]) + "\n"


def _section(title: str, lines: Iterable[str]) -> str:
    # Indented, so that a line break in a note cannot pass for a new entry.
    entries = ["- " + "\n  ".join(line.splitlines()) for line in lines]
    return "\n".join([title, "=" * len(title), *(entries or [_("Nothing is held.")])])


def _line(*parts: object) -> str:
    return " · ".join(str(part) for part in parts if part not in (None, ""))


def _facts(facts: dict[str, object]) -> Iterator[str]:
    return (f"{label}: {value}" for label, value in facts.items() if value not in (None, ""))


def _at(moment: datetime.datetime | None) -> str:
    return f"{timezone.localtime(moment):%Y-%m-%d %H:%M %Z}" if moment else ""


def _span(first: datetime.date | None, last: datetime.date | None) -> str:
    return f"{first or '…'} – {last or '…'}" if first or last else ""


def _staff_entry(person: Person) -> Iterator[str]:
    nurse = person.nurse
    return _facts(
        {
            _("Name"): nurse.name,
            _("Earlier names"): "; ".join(sorted(person.names - {nurse.name})),
            _("Spellings in spreadsheets"): "; ".join(map(str, person.spellings)),
            _("Email"): nurse.email,
            _("Level"): nurse.level,
            _("Works below their level"): _("yes") if nurse.works_below_level else _("no"),
            _("Further skills"): ", ".join(map(str, nurse.skills.all())),
            _("Contract, in percent"): None if nurse.contract_hours else nurse.contract_percent,
            _("Contract, in hours a week"): nurse.contract_hours,
            _("Wage per hour"): nurse.wage,
            _("Seniority, in years"): nurse.seniority,
            _("First day"): nurse.first_day,
            _("Last day"): nurse.last_day,
            _("Fixed days off"): ", ".join(str(WEEKDAYS[day]) for day in nurse.fixed_days_off),
            _("Invitations, valid until"): "; ".join(
                _at(link.expires_at) for link in nurse.invitations.all()
            ),
        }
    )


def _account(person: Person, account: User) -> Iterable[str]:
    has_feed = Feed.objects.filter(nurse=person.nurse, user=account).exists()
    if account != person.nurse.user:
        # It may have been someone else's, who used the invitation.
        return [_("Unlinked earlier: %s") % account.username]
    elsewhere = account.posts.exclude(pk=person.nurse.pk).values_list("ward__name", flat=True)
    return _facts(
        {
            _("User name"): account.username,
            _("Name"): account.get_full_name(),
            _("Earlier names"): "; ".join(filter(None, account.former_names)),
            _("Email"): account.email,
            _("Created"): _at(account.date_joined),
            _("Last signed in"): _at(account.last_login),
            _("Enabled"): _("yes") if account.is_active else _("no"),
            _("Administrator"): _("yes") if account.is_superuser else None,
            _("Head nurse of"): ", ".join(map(str, account.led_wards.all())),
            _("Also on the staff of, each with an export of its own"): ", ".join(elsewhere),
            _("Calendar link"): _("yes") if has_feed else _("no"),
        }
    )


def _rules(nurse: Nurse) -> Iterator[str]:
    for bar in nurse.restrictions.select_related("shift"):
        text = _("Cannot work %(shift)s") % {"shift": bar.shift.name}
        yield _line(text, _span(bar.first_day, bar.last_day))
    ticked = set(nurse.policies.all())
    for policy in nurse.ward.policies.filter(kind__in=KINDS):
        if policy in ticked or repr(nurse.key) in repr(policy.values):
            yield plain_words(policy)


def _wishes(nurse: Nurse) -> Iterator[str]:
    for wish in nurse.requests.select_related("shift"):
        kind = _("Would like to work") if wish.wants_work else _("Would like off")
        yield _line(wish.date, kind, wish.shift and wish.shift.name)
    for liking in nurse.preferences.select_related("shift").order_by("first_day", "pk"):
        what = liking.shift.name if liking.shift else _("Weekend off")
        yield _line(_span(liking.first_day, liking.last_day), what, liking.get_rank_display())
    for answer in nurse.answers.select_related("period"):
        yield _line(answer.period, _("Wishes saved"), _at(answer.saved_at))


def _priorities(nurse: Nurse) -> Iterator[str]:
    for priorities in Priorities.objects.filter(nurse=nurse):
        for pair, times in priorities.answers.items():
            first, second = (CONCERNS[key].name for key in pair.split("-"))
            more, less = (first, second) if times > 0 else (second, first)
            words = {"more": more, "less": less, "times": abs(times)}
            yield _("“%(more)s” matters %(times)s times as much as “%(less)s”") % words


def _leave(nurse: Nurse) -> Iterator[str]:
    for leave in nurse.leave.all():
        yield _line(
            _span(leave.first_day, leave.last_day),
            _("Sick call") if leave.sudden else leave.get_status_display(),
            _("paid") if leave.paid else _("unpaid"),
            leave.reason,
            leave.reply,
        )
    for lost in LostShift.objects.filter(nurse=nurse).select_related("period"):
        yield _line(lost.period.dates[lost.day], _("A shift was taken off the roster"))


def _swaps(person: Person) -> Iterator[str]:
    for swap in person.swaps.with_people():
        yield _line(swap, swap.get_status_display(), swap.note, swap.reply)


def _shifts(person: Person) -> Iterator[str]:
    key = person.nurse.key
    versions = person.versions.filter(cells__has_key=key).select_related("period", "publication")
    for version in versions.order_by("period__start", "number").iterator(chunk_size=5):
        worked = _worked(version.snapshot.layout, version.cells, key)
        published = _("published") if hasattr(version, "publication") else ""
        yield "\n".join([_line(version.period, version, published), *worked])


def _drafts(nurse: Nurse) -> Iterator[str]:
    drafts = Draft.objects.filter(period__ward=nurse.ward, cells__has_key=nurse.key)
    for draft in drafts.select_related("period").order_by("period__start"):
        roster = EditableRoster(draft.period, draft)
        yield "\n".join([str(draft.period), *_worked(roster.layout, roster.cells, nurse.key)])


def _worked(layout: Layout, cells: Roster, key: str) -> list[str]:
    days = enumerate(dated_shifts_by_day(layout, cells, key))
    return [
        f"{layout.date(day)} {in_words(dated_shifts)}" for day, dated_shifts in days if dated_shifts
    ]


def _carried(nurse: Nurse) -> Iterator[str]:
    for past in nurse.carryovers.select_related("period").order_by("period__start"):
        counts: dict[str, object] = {
            _("Nights"): past.nights,
            _("Weekends"): past.weekends,
            _("Holidays"): past.holidays,
            _("Wishes made"): past.wishes_asked,
            _("Wishes met"): past.wishes_met,
        }
        yield _line(past.period, *_facts(counts))


def _trail(person: Person) -> Iterator[str]:
    account = person.nurse.user
    for ward in (person.ward, None) if account else (person.ward,):
        mentions = person.mentions(ward)
        entries = [
            entry
            for entry in AuditEntry.objects.filter(ward=ward).select_related("user").order_by("pk")
            if (entry.user and entry.user == account) or person.is_named_in(entry, mentions)
        ]
        for entry, sentence in zip(entries, sentences(entries, person.nurse.pk), strict=True):
            yield _line(_at(entry.at), entry.user, sentence)


def _notes(person: Person) -> Iterator[str]:
    """Colleagues' reasons for leave are theirs alone, so only their number is given."""
    ward, mentions = person.ward, person.mentions(person.ward)
    reasons = person.versions.exclude(publication=None)
    yield from filter(
        mentions.are_in, reasons.values_list("publication__override_reason", flat=True)
    )
    leave = Leave.objects.filter(nurse__ward=ward).exclude(nurse=person.nurse)
    swaps = Swap.objects.filter(period__ward=ward).exclude(pk__in=person.swaps)
    notes = [*leave.values_list("reason", "reply"), *swaps.values_list("note", "reply")]
    if count := sum(mentions.are_in("\n".join(note)) for note in notes):
        yield _("Notes on colleagues' leave and swaps, which are private to them: %d") % count
