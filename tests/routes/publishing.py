from scheduler.models import Feed, Publication
from tests.roles import HEADS
from tests.scheduler.rosters.versions import keep_version, make_the_draft

ROUTES = [(HEADS, "publish report")]


def furnish(period, nurse):
    """Publish a roster."""
    ward = period.ward
    level = ward.skills.create(code="RN", name="Registered nurse")
    ward.nurses.update(level=level)
    policy = ward.policies.create(kind="requests", must=False)
    period.requests.create(nurse=nurse, date=period.start)
    nurse.leave.create(first_day=period.end, last_day=period.end)
    cells = {nurse.key: ["D"] * period.days}
    version = keep_version(period, cells)
    make_the_draft(version)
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
