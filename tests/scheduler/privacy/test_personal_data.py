from pathlib import Path

import pytest
from django.apps import apps
from django.contrib.sessions.models import Session
from django.db import connection
from django.urls import reverse

from scheduler.models import Job, Version
from scheduler.privacy.erasing import erase
from scheduler.privacy.export import personal_data_text
from solvers import evaluate
from tests.scheduler.publishing.rosters import words
from tests.wards.trail import said
from wards.audit.trail import record, sentences
from wards.models import AuditEntry, Nurse, Priorities, User
from wards.setup.events import NurseRestored

ON_THE_STAFF = ("Nurse Qx", "Nurse_Qx", "Nurse Wy", "Nurse Zv", "Q. Xx", "staff-list@", "4321.87")
WRITTEN = ("own-reason", "own-reply", "own-note", "own-notice", "own-token")
OF_THE_ACCOUNT = ("handle77", "Account Jk", "Account Vb", "own-box@")
PERSONAL = (*ON_THE_STAFF, *WRITTEN, *OF_THE_ACCOUNT)

# Every key to a nurse or an account, by what an erasure does with the rows.
DELETED = """AccessLink.nurse AccessLink.user AccessLink.created_by Answer.nurse Feed.nurse
    Feed.user LostShift.nurse Notice.nurse Preference.nurse Priorities.nurse Request.nurse
    ShiftRestriction.nurse Upload.user User_groups.user User_user_permissions.user
    Nurse_former_accounts.nurse Nurse_former_accounts.user"""
BLANKED = """Answer.saved_by AuditEntry.user Draft.changed_by Job.created_by Leave.nurse
    Nurse.user Publication.by Swap.colleague Swap.offerer Version.created_by"""
KEPT = "Carryover.nurse Nurse_skills.nurse Policy_nurses.nurse Ward_heads.user"


def found_in_database(texts):
    """Those of the texts that any column of any table holds."""
    rows = [
        bytes(value) if isinstance(value, memoryview) else value
        for model in apps.get_models()
        for row in model._base_manager.values_list()
        for value in row
    ]
    everything = repr(rows).casefold().replace("nurse qx senior", "")
    return [text for text in texts if text.casefold() in everything]


def page_of(nurse):
    return reverse("personal-data", args=[nurse.ward_id, nurse.pk])


def test_the_erasure_knows_every_key_to_a_nurse_or_an_account():
    keys = {
        f"{model.__name__}.{field.name}"
        for model in apps.get_models(include_auto_created=True)
        for field in model._meta.fields
        if field.related_model in (Nurse, User)
    }
    known = set(f"{DELETED} {BLANKED} {KEPT}".split())
    assert keys == known, "Teach scheduler/privacy to export and erase it, then list it here."


def test_nothing_personal_is_left_in_any_column(departed, administrator, signed_in):
    assert found_in_database(PERSONAL) == list(PERSONAL)
    admin = signed_in(administrator)

    response = admin.post(page_of(departed), {"name": "nurse qx"}, follow=True)

    assert f"Old rosters show them as Former nurse {departed.pk}." in words(response)
    assert found_in_database(PERSONAL) == []
    assert (departed.requests.count(), departed.notices.count()) == (0, 0)
    assert not Priorities.objects.exists()
    assert list(departed.leave.values_list("status", "reason")) == [("approved", "")]
    assert Session.objects.get().pk == admin.session.session_key
    their_page = words(admin.get(reverse("nurse", args=[departed.ward_id, departed.pk])))
    assert their_page.endswith("has been erased. This entry keeps old rosters whole.")


@pytest.mark.sqlite_only
@pytest.mark.django_db(transaction=True)
def test_nothing_personal_is_left_in_sqlite_s_files(departed, administrator):
    def found_in_files():
        file = Path(connection.settings_dict["NAME"])
        content = file.read_bytes() + Path(f"{file}-wal").read_bytes()
        return [text for text in (*WRITTEN, *OF_THE_ACCOUNT) if text.encode() in content]

    assert found_in_files() == [*WRITTEN, *OF_THE_ACCOUNT]
    erase(departed, administrator)
    assert found_in_files() == []


def test_old_versions_show_the_same_cells_cover_and_findings(departed, administrator, signed_in):
    admin, version = signed_in(administrator), Version.objects.get()
    url = reverse("version", args=[version.period_id, version.number])

    def shown():
        stored = Version.objects.get()
        findings = evaluate(stored.snapshot.problem, stored.cells).findings
        return repr((stored.cells, stored.snapshot, findings, words(admin.get(url))))

    before = shown()
    erase(departed, administrator)

    assert evaluate(version.snapshot.problem, version.cells).findings
    assert "Nurse Wy" in before
    assert shown() == before.replace("Nurse Wy", f"Former nurse {departed.pk}")


def test_nothing_personal_is_left_on_the_audit_pages(departed, administrator, signed_in):
    def shown():
        pages = (reverse("audit", args=[departed.ward_id]), reverse("accounts-audit"))
        return " ".join(words(signed_in(administrator).get(page)) for page in pages)

    assert "Joined as Nurse Qx with the account handle77" in shown()
    assert "Renamed Account Jk (handle77) to Account Vb" in shown()
    erase(departed, administrator)
    after = shown().replace("Nurse Qx Senior", "")
    assert [text for text in PERSONAL if text in after] == []
    assert f"Joined as Former nurse {departed.pk} with the account …" in after


def test_events_keep_a_namesake_apart(departed, head, administrator):
    twin = departed.ward.nurses.create(name="Nurse Qx")
    record(departed.ward, head, NurseRestored(twin.pk))
    assert "Restored Nurse Qx" not in personal_data_text(departed)
    assert "Invited Nurse Qx" in personal_data_text(departed)
    erase(departed, administrator)
    assert said(departed.ward.audit.get(kind=NurseRestored.kind)) == "Restored Nurse Qx"


def test_a_colleague_whose_name_contains_theirs_keeps_it(departed, administrator):
    erase(departed, administrator)
    name = f"Former nurse {departed.pk}"
    prose, event = (line for line in sentences(AuditEntry.objects.all()) if "wage" in line)
    assert prose == event == f"Changed {name}; Nurse Qx Senior: wage. Imported {name}.xlsx"


def test_a_namesake_keeps_their_name_in_rosters(departed, administrator, signed_in):
    twin = departed.ward.nurses.get(name="Nurse 04")
    twin.name = "Nurse Qx"
    twin.save()
    assert "has or had the same name" in signed_in(administrator).get(page_of(departed)).text
    erase(departed, administrator)
    assert Nurse.objects.get(name="Nurse Qx") == twin
    assert Version.objects.get().snapshot.layout.nurse[twin.key].name == "Nurse 04"


def test_an_account_with_another_ward_stays_but_is_cut_loose(departed, administrator, outsider):
    post = outsider.led_wards.get().nurses.create(name="Nurse 21", user=departed.user)
    erase(departed, administrator)
    assert User.objects.get(username="handle77").posts.get() == post
    assert found_in_database([*ON_THE_STAFF, *WRITTEN]) == []
    assert not departed.ward.audit.filter(user=post.user).exists()
    assert "handle77" not in str(sentences(departed.ward.audit.all()))


@pytest.mark.parametrize(
    ("typed", "archived", "state", "why"),
    [
        ("Nurse Qx Senior", True, "done", "That is not their name."),
        ("Nurse Qx", False, "done", "They are still on the staff."),
        ("Nurse Qx", True, "queued", "is being worked out for this ward"),
    ],
)
def test_a_refusal_erases_nothing(departed, administrator, signed_in, typed, archived, state, why):
    Nurse.objects.filter(pk=departed.pk).update(archived=archived)
    Job.objects.update(state=state)
    assert why in signed_in(administrator).post(page_of(departed), {"name": typed}).text
    assert found_in_database(PERSONAL) == list(PERSONAL)


def test_a_double_click_erases_once(departed, administrator, signed_in):
    for _ in range(2):
        assert signed_in(administrator).post(page_of(departed), {"name": "Nurse Qx"}).url
    erase(departed, administrator)
    assert sum(line.startswith("Erased") for line in sentences(AuditEntry.objects.all())) == 1


def test_the_export_holds_all_of_theirs_and_no_secret(departed, administrator, signed_in):
    text = signed_in(administrator).post(f"{page_of(departed)}export/").text

    assert [each for each in PERSONAL if each not in text] == ["own-token"]
    assert "Wedding" not in text
    assert departed.user.password not in text
    for line in (
        "- 2027-01-05 · Would like off",
        "- “A favourite shift” matters 3 times as much as “A free weekend”",
        "  2027-01-04 Day 07:00–19:00",
        "- Notes on colleagues' leave and swaps, which are private to them: 1",
    ):
        assert line in text.splitlines()
    assert said(AuditEntry.objects.first()) == "Exported the personal data of Nurse Qx"


def test_the_export_of_a_bare_entry_says_what_is_not_held(ward):
    assert "Account\n=======\nNothing is held." in personal_data_text(ward.nurses.first())
