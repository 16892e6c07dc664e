"""Erasing a nurse who has left. Their row stays under a stand-in name, so rosters stay whole."""

import json
from collections.abc import Iterator

from django.contrib.sessions.models import Session
from django.db import transaction
from django.utils.translation import gettext as _

from scheduler.models import Draft, Feed, Job, LostShift, Publication, Swap
from scheduler.models.imports import Spelling, Upload
from scheduler.models.jobs import ACTIVE
from scheduler.privacy.events import DataErased
from scheduler.privacy.mentions import Mentions
from scheduler.privacy.person import Person, stand_in
from scheduler.privacy.rewriting import rewrite_events, rewrite_text
from scheduler.privacy.traces import overwrite_old_pages
from scheduler.rosters.locking import lock_draft
from wards.accounts import throttle
from wards.accounts.events import Joined
from wards.audit.trail import record
from wards.models import Answer, AuditEntry, Leave, Notice, Nurse, Priorities, User, Ward
from wards.refusal import Refusal


@transaction.atomic
def erase(nurse: Nurse, by: User) -> None:
    person = _lock(nurse)
    if is_wholly_erased(person.nurse):
        return
    if not person.nurse.archived:
        raise Refusal(_("Only the data of a nurse who has left can be erased. Archive them first."))
    if Job.objects.filter(period__ward=person.ward, state__in=ACTIVE).exists():
        raise Refusal(
            _("A roster or an answer is being worked out for this ward. Try again once it is done.")
        )
    mentions = person.mentions(person.ward)
    _drop_jobs(person, mentions)
    _rename_in_versions(person)
    _blank_swaps(person)
    _hide_who_joined(person, mentions)
    _rewrite_ward(person, mentions)
    _drop_imports(person, mentions)
    _drop_own_rows(person.nurse)
    _release_accounts(person)
    _blank(person.nurse)
    record(person.ward, by, DataErased(nurse.pk))
    transaction.on_commit(overwrite_old_pages, robust=True)


def is_wholly_erased(nurse: Nurse) -> bool:
    """Earlier releases left an account that had been unlinked, which erasing again reaches."""
    return nurse.erased and not nurse.former_accounts.exists()


def _lock(nurse: Nurse) -> Person:
    """Set-up queues on the ward's row, and all that freezes a name on a draft's."""
    nurse.ward.lock()
    for period in nurse.ward.periods.all():
        lock_draft(period)
    return Person(Nurse.objects.get(pk=nurse.pk))


def _drop_jobs(person: Person, mentions: Mentions) -> None:
    """A finished job is working material, wages included. The rosters it made are versions."""
    jobs, periods = Job.objects.filter(period__ward=person.ward), set()
    for job in jobs.values().iterator(chunk_size=5):
        if job["period_id"] not in periods:
            texts = set(_texts(job))
            if person.nurse.key in texts or any(map(mentions.are_in, texts)):
                periods.add(job["period_id"])
    # All of a period's, or an older answer would come to pass for the latest.
    jobs.filter(period__in=periods).only("pk").delete()


def _texts(data: object) -> Iterator[str]:
    if isinstance(data, str):
        yield data
    elif isinstance(data, dict | list):
        for part in data.values() if isinstance(data, dict) else data:
            yield from _texts(part)


def _rename_in_versions(person: Person) -> None:
    """Only names and wording change. Keys, cells and figures, and so all findings, stay."""
    key, name, mentions = person.nurse.key, stand_in(person.nurse), person.mentions_by_name()
    for pk in list(person.versions.values_list("pk", flat=True)):
        version = person.versions.filter(pk=pk)
        data = version.values_list("snapshot_data", flat=True).get()
        before = json.dumps(data)
        for entry in (*data["layout"]["nurses"], *data["problem"]["nurses"]):
            if key in (entry.get("key"), entry.get("id")):
                entry["name"] = name
        for rule in data["problem"].get("rules", ()):
            if rule.get("label"):
                rule["label"] = mentions.replace(rule["label"], name)
        if json.dumps(data) != before:
            version.update(snapshot_data=data)


def _blank_swaps(person: Person) -> None:
    """Notices to the other nurse quote the notes."""
    for swap in person.swaps:
        told = Notice.objects.filter(nurse__in=(swap.offerer_id, swap.colleague_id))
        notes = Mentions([swap.note, swap.reply])
        rewrite_events(told, notes, "…")
        rewrite_text(told, notes, "…", "text")
    person.swaps.update(note="", reply="", breaches="", broken_rules={})


def _rewrite_ward(person: Person, mentions: Mentions) -> None:
    ward, name = person.ward, stand_in(person.nurse)
    accounts = [account.pk for account in person.accounts]
    for events in (ward.audit.all(), Notice.objects.filter(nurse__ward=ward)):
        rewrite_events(events, mentions, name, accounts)
    for rows, *columns in (
        (ward.audit.all(), "text"),
        (Notice.objects.filter(nurse__ward=ward), "subject", "text"),
        (Leave.objects.filter(nurse__ward=ward), "reason", "reply"),
        (Swap.objects.filter(period__ward=ward), "note", "reply", "breaches"),
        (Publication.objects.filter(version__period__ward=ward), "override_reason"),
    ):
        rewrite_text(rows, mentions, name, *columns)


def _drop_imports(person: Person, mentions: Mentions) -> None:
    """A spreadsheet cannot be rewritten, so every upload of the ward goes."""
    Upload.objects.filter(ward=person.ward).delete()
    person.spellings.delete()
    for spelling in Spelling.objects.filter(ward=person.ward, topic=Spelling.Topic.NAME):
        if mentions.are_in(spelling.written):
            spelling.delete()


def _drop_own_rows(nurse: Nurse) -> None:
    for rows in (nurse.preferences, nurse.requests, nurse.answers, nurse.restrictions):
        rows.all().delete()
    nurse.notices.all().delete()
    nurse.invitations.all().delete()
    for model in (Priorities, Feed, LostShift):
        model.objects.filter(nurse=nurse).delete()
    # The days of approved leave explain a roster's hours. Why they were taken does not.
    nurse.leave.exclude(status=Leave.Status.APPROVED).delete()
    nurse.leave.update(reason="", reply="", sudden=False)


def _hide_who_joined(person: Person, mentions: Mentions) -> None:
    """The trail says who joined as the nurse, which would show whom the stand-in stands for."""
    trail = person.ward.audit
    trail.filter(kind=Joined.kind, data__nurse=person.nurse.pk).update(user=None)
    if not person.passed_on:
        return
    called = Mentions([stand_in(person.nurse)])
    found = [e.pk for e in trail.all() if person.is_named_in(e, mentions) or called.are_in(e.text)]
    about = trail.filter(pk__in=found)
    for account in person.passed_on:
        own = about.filter(user=account)
        if person.runs_ward(account):
            # Of all that they did, only "Joined as …" in an earlier release's prose.
            own = own.filter(kind="", text__endswith=f" {account.username}")
        own.update(user=None)
        username = Mentions([account.username], person.names)
        rewrite_events(about, username, "…", [account.pk])
        rewrite_text(about, username, "…", "text")


def _release_accounts(person: Person) -> None:
    for account in person.accounts:
        if account not in person.deleted_accounts and not person.runs_ward(account):
            _disown(account, person.ward)
    # All sentences first, since a deleted account no longer knows its number.
    for account in person.deleted_accounts:
        for trail in (None, *person.other_wards(account)):
            entries = AuditEntry.objects.filter(ward=trail)
            mentions, name = person.mentions(trail), stand_in(person.nurse)
            rewrite_events(entries, mentions, name)
            rewrite_text(entries, mentions, name, "text")
    for account in person.deleted_accounts:
        _delete_account(account)


def _delete_account(account: User) -> None:
    for session in Session.objects.all():
        if session.get_decoded().get("_auth_user_id") == str(account.pk):
            session.delete()
    throttle.forgive(account)
    account.delete()


def _disown(account: User, ward: Ward) -> None:
    """What the account did in the ward would show whom the stand-in stands for."""
    ward.audit.filter(user=account).update(user=None)
    Answer.objects.filter(period__ward=ward, saved_by=account).update(saved_by=None)
    Draft.objects.filter(period__ward=ward, changed_by=account).update(changed_by=None)


def _blank(nurse: Nurse) -> None:
    """Level, seniority and contract stay, since the rules judge a draft by them."""
    nurse.former_accounts.clear()
    Nurse.objects.filter(pk=nurse.pk).update(
        name=stand_in(nurse),
        former_names=[],
        email="",
        user=None,
        wage=None,
        erased=True,
    )
