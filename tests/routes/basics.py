from scheduler.models import Feed, Publication, Version
from scheduler.rosters.versions import adopt, keep_version
from tests.roles import ACCOUNTS, ADMINISTRATORS, ANYONE, HEADS, STAFF, WARD
from wards.problems import take_snapshot

ROUTES = [
    (ANYONE, "healthz translations login logout forgot-password welcome join reset feed"),
    (ACCOUNTS, "home password"),
    (WARD, "ward published roster-pdf"),
    (STAFF, "my-shifts my-wishes my-leave"),
    (HEADS, "staff nurse skills skill shifts shift-new shift demand calendar audit leave"),
    (HEADS, "policies policy-new policy policy-switch policy-remove"),
    (HEADS, "invitations invitation-withdraw nurse-unlink nurse-password-link"),
    (HEADS, "wishes wish-settings nurse-wishes wish-cell last-days publish report period-delete"),
    (HEADS, "roster grid versions version generate job-panel job-stop"),
    (HEADS, "question-progress question-stop"),
    (ADMINISTRATORS, "wards ward-new ward-settings accounts accounts-audit"),
    (ADMINISTRATORS, "account-new account account-active account-password-link"),
]


def furnish(period, nurse):
    """Publish a roster."""
    ward = period.ward
    level = ward.skills.create(code="RN", name="Registered nurse")
    ward.nurses.update(level=level)
    policy = ward.policies.create(kind="requests", must=False)
    period.requests.create(nurse=nurse, date=period.start)
    nurse.leave.create(first_day=period.end, last_day=period.end)
    cells = {nurse.key: ["D"] * period.days}
    version = keep_version(period, take_snapshot(period), cells, Version.Origin.EDITED, None)
    adopt(version, None)
    Publication.objects.create(version=version)
    return {
        "ward_id": ward.pk,
        "period_id": period.pk,
        "nurse_id": nurse.pk,
        "user_id": nurse.user_id,
        "shift_id": ward.shifts.first().pk,
        "skill_id": level.pk,
        "policy_id": policy.pk,
        "job_id": 1,
        "number": version.number,
        "token": Feed.objects.create(nurse=nurse, user=nurse.user, token="t" * 43).token,
    }
