"""What `serve --demo` adds: three accounts, and sample wards with something to see for each."""

import logging
import os
from collections.abc import Callable
from contextlib import suppress

from django.conf import settings
from django.contrib.auth.hashers import check_password, make_password
from django.db import transaction
from django.utils.crypto import salted_hmac

from scheduler.firstrun import samples
from scheduler.installation.folder import write_whole
from scheduler.models import Job
from scheduler.publishing.release import publish
from wards.models import User
from wards.refusal import Refusal
from wards.wishes.opening import open_for_wishes, usual_deadline

USERNAMES = ("admin", "head", "nurse")
PASSWORD_VARIABLE = "WARDROSTER_DEMO_PASSWORD"

logger = logging.getLogger(__name__)


def password() -> str:
    """Unless one is set: as random as the installation's secret, and the same at each start."""
    digits = salted_hmac("demo password", "", algorithm="sha256").hexdigest()
    return os.environ.get(PASSWORD_VARIABLE) or "-".join([digits[:5], digits[5:10], digits[10:15]])


def load(wait: Callable[[], None]) -> list[str]:
    """Add what is missing, calling `wait` while a worker solves. Returns the demo's accounts."""
    accounts = _accounts()
    with transaction.atomic():
        samples.load_samples()
        _give_roles(accounts)
        _open_for_wishes(accounts.get("head"))
    _solve_and_publish_showcase(accounts.get("head"), wait)
    samples.queue_roster(samples.FIRST_TO_TRY, accounts.get("head"))
    return list(accounts)


def _accounts() -> dict[str, User]:
    """An account is the demo's for as long as it has the very hash that the demo gave it.

    Hashes are salted, so no real account has it, nor one whose owner has set a password since.
    """
    record = settings.DATA_DIR / "demo-password-hash"
    before = record.read_text() if record.exists() else make_password(None)
    given = before if check_password(password(), before) else make_password(password())
    with transaction.atomic():
        User.objects.filter(password=before).update(password=given)
        for name in USERNAMES:
            if not User.objects.filter(username__iexact=name).exists():
                admin = name == "admin"
                User.objects.create(
                    username=name, password=given, is_superuser=admin, is_staff=admin
                )
        write_whole(record, given)
    ours = User.objects.filter(username__in=USERNAMES, password=given, is_active=True)
    return {user.username: user for user in ours.order_by("username")}


def _give_roles(accounts: dict[str, User]) -> None:
    head, nurse = accounts.get("head"), accounts.get("nurse")
    if head:
        head.led_wards.add(*filter(None, map(samples.sample_ward, samples.HOSPITALS)))
    if nurse is None:
        return
    for ward in filter(None, map(samples.sample_ward, (samples.FIRST_TO_TRY, samples.SHOWCASE))):
        vacant = ward.nurses.filter(user=None, archived=False).first()
        if vacant and not ward.nurses.filter(user=nurse).exists():
            vacant.user = nurse
            vacant.save()


def _open_for_wishes(user: User | None) -> None:
    period = samples.unsolved_period(samples.FIRST_TO_TRY)
    if period and period.wishes_deadline is None:
        open_for_wishes(period, usual_deadline(period), user)


def _solve_and_publish_showcase(user: User | None, wait: Callable[[], None]) -> None:
    job = samples.queue_roster(samples.SHOWCASE, user)
    if job is None:
        return
    while Job.objects.filter(pk=job.pk, finished_at=None).exists():
        wait()
    with suppress(Refusal):
        if Job.objects.filter(pk=job.pk, state=Job.State.DONE).exists():
            # At any other revision the draft is not this job's roster.
            publish(job.period, user, revision=job.draft_revision + 1)
            return
    logger.warning("The demo has no published roster, since %s left none", job)
