import datetime
from decimal import Decimal

import pytest
from django.urls import reverse

from scheduler.models import Feed, Job
from scheduler.models.imports import Spelling, Upload
from scheduler.publishing import publish
from scheduler.swaps import steps
from scheduler.swaps.proposals import code_of, pieces_of
from tests.conftest import PASSWORD
from tests.scheduler.jobs.helpers import ask_any
from tests.scheduler.publishing.rosters import draw
from tests.wards.clock import clock, jan  # noqa: F401
from tests.wards.notices.notices import Message
from tests.wards.trail import Note
from wards.accounts import administration, invitations
from wards.audit.trail import record
from wards.models import Priorities, User
from wards.notices.sending import notify
from wards.problems.inputs import ProblemInputs

LINES = ("DDDDDDD-------", "NNNNNN--------", "-------DDDDDDD", "-------NNNNNNN")


@pytest.fixture
def departed(period, head, administrator, client):
    """Nurse Qx, earlier Nurse Wy and Nurse Zv, whose colleague is called Nurse Qx Senior."""
    ward = period.ward
    nurse, senior, colleague, _ = ward.nurses.all()
    ward.nurses.filter(pk=senior.pk).update(name="Nurse Qx Senior")
    ward.nurses.filter(pk=nurse.pk).update(name="Nurse Zv")
    nurse.refresh_from_db()
    ward.audit.create(user=head, text=f"Added {nurse}")
    nurse.name, nurse.email, nurse.wage = "Nurse Wy", "staff-list@example.org", Decimal("4321.87")
    nurse.save()
    link, _ = invitations.find_invitation(invitations.invite([nurse], head)[0].path.split("/")[2])
    account = User(username="handle77", first_name="Account Jk", email="own-box@example.org")
    account.set_password(PASSWORD)
    invitations.join(link, nurse, account)
    profile = {"email": account.email, "administrator": False, "wards": []}
    administration.update_account(
        account, administration.Profile(name="Account Vb", **profile), administrator
    )
    client.post(reverse("login"), {"username": "handle77", "password": PASSWORD})
    nurse.refresh_from_db()

    ward.policies.create(kind="requests", must=False)
    trainee = ward.policies.create(
        kind="with_preceptor", values={"preceptors": [nurse.key]}, must=False, for_everyone=False
    )
    trainee.nurses.add(senior)
    period.requests.create(nurse=nurse, date=jan(5))
    Priorities.objects.create(nurse=nurse, answers={"weekend-shift": -3})
    nurse.leave.create(first_day=jan(16), last_day=jan(17), status="approved", reason="own-reason")
    nurse.leave.create(first_day=jan(25), last_day=jan(25), status="declined", reply="own-reply")
    senior.leave.create(first_day=jan(26), last_day=jan(26), reason="Wedding of nurse wy")
    publish(period, head, revision=draw(period, LINES), override_reason="Nurse Wy is stretched")

    nurse.name = "Nurse Qx"
    nurse.save(update_fields=["name"])
    piece = pieces_of(2, "D")[0]
    steps.ask(period, nurse, piece, [code_of(colleague.key, None)], note="own-note")
    sentence = "Changed Nurse Qx; Nurse Qx Senior: wage. Imported Nurse_Qx.xlsx"
    ward.audit.create(user=head, text=sentence)
    record(ward, head, Note(sentence))
    ward.audit.create(kind="of.another_release", data={"who": [{"name": "Nurse Qx"}]})
    notify(nurse, Message("For you", "own-notice"))
    Feed.objects.create(nurse=nurse, user=account, token="own-token")
    Spelling.objects.create(ward=ward, topic="name", key="k", written="Q. Xx", meaning=nurse.key)
    Upload.objects.create(
        ward=ward, user=head, content=b"Q. Xx,D,D", first_day=jan(4), last_day=jan(17)
    )
    ask_any(period, head, "options", {"recipe": ProblemInputs.of(period).to_data()})
    Job.objects.update(state="done", answer={"sentence": "Nurse Qx works too much"})
    nurse.archived, nurse.last_day = True, period.end + datetime.timedelta(30)
    nurse.save()
    return nurse
