"""Every route, who may use it, and a ward in which each has something to show."""

from django.urls import URLResolver, get_resolver, reverse

from scheduler.models import Feed, Publication, Version
from scheduler.rosters.versions import adopt, keep_version
from wards.problems import take_snapshot

ANYONE = {"signed out", "outsider", "nurse", "head", "administrator"}
ACCOUNTS = ANYONE - {"signed out"}
WARD = ACCOUNTS - {"outsider"}
HEADS = WARD - {"nurse"}
ADMINISTRATORS = {"administrator"}
STAFF = {"nurse"}

_ROUTES = [
    (ANYONE, "healthz translations login logout forgot-password welcome join reset feed"),
    (ACCOUNTS, "home password"),
    (WARD, "ward published roster-pdf"),
    (STAFF, "my-shifts my-wishes my-leave"),
    (HEADS, "staff nurse skills skill shifts shift-new shift demand calendar audit leave"),
    (HEADS, "policies policy-new policy policy-switch policy-remove"),
    (HEADS, "invitations invitation-withdraw nurse-unlink nurse-password-link"),
    (HEADS, "wishes wish-settings nurse-wishes wish-cell last-days publish report period-delete"),
    (HEADS, "roster grid versions version generate job-panel job-stop"),
    (ADMINISTRATORS, "wards ward-new ward-settings accounts accounts-audit"),
    (ADMINISTRATORS, "account-new account account-active account-password-link"),
]
ALLOWED = {name: who for who, names in _ROUTES for name in names.split()}


def routes(patterns=None, inherited=()):
    """For each route's name, the names of its arguments."""
    found = {}
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        arguments = (*inherited, *pattern.pattern.converters)
        if isinstance(pattern, URLResolver):
            found |= routes(pattern.url_patterns, arguments)
        else:
            found[pattern.name] = arguments
    return found


def furnish(period, nurse):
    """Publish a roster, and return a value for every argument of a route."""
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
        "number": version.number,
        "token": Feed.objects.create(nurse=nurse, user=nurse.user, token="t" * 43).token,
    }


def address(name, values):
    return reverse(name, kwargs={argument: values[argument] for argument in routes()[name]})
