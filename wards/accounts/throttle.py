"""A limit on wrong passwords that cannot be turned against a ward.

A whole hospital may share one address, and a colleague there knows everyone's user name. So a
browser that has signed in to an account before carries a cookie that gives it a count of its own,
and the limits on an address and on a name hold only for strangers.
"""

import contextlib
import datetime
import ipaddress
import math
import secrets
from collections.abc import Iterator

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db.models import Count, QuerySet
from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.crypto import constant_time_compare, salted_hmac
from django.utils.translation import ngettext

from wards.access import user_of
from wards.models import User
from wards.models.accounts import PasswordAttempt

WINDOW = datetime.timedelta(minutes=15)
MOST_FROM_ONE_SOURCE = 5
MOST_FROM_STRANGERS = 25
MOST_FOR_ALL_NAMES = 100
"""From one address. A wrong password is forgotten once the right one has followed it."""
COOKIE = "browser"
_COOKIE_LIFETIME = datetime.timedelta(days=365)
_MOST_ACCOUNTS_A_BROWSER = 60


@contextlib.contextmanager
def attempt(request: HttpRequest, username: str) -> Iterator[None]:
    """Wraps a password check, which raises if it is wrong. Use it outside a transaction.

    The attempt is counted first, so that many at once get no more tries than one after another.
    """
    browser = _familiar_browser(request, username)
    mine = PasswordAttempt.objects.create(
        name=_name(username),
        source=_digest(browser or _network(request.META.get("REMOTE_ADDR", ""))),
        familiar=bool(browser),
        at=timezone.now(),
    )
    if until := _locked_until(mine):
        mine.delete()
        raise _refusal(until)
    yield
    PasswordAttempt.objects.filter(name=mine.name, source=mine.source).delete()


def remember_browser(request: HttpRequest, response: HttpResponse) -> HttpResponse:
    """The cookie is a random id, and a mark for each account that was signed in to with it."""
    browser, marks = _cookie(request)
    browser = browser or secrets.token_hex(16)
    marks = list(dict.fromkeys([_mark(browser, user_of(request)), *marks]))
    response.set_cookie(
        COOKIE,
        ".".join([browser, *marks[:_MOST_ACCOUNTS_A_BROWSER]]),
        max_age=_COOKIE_LIFETIME,
        secure=settings.SESSION_COOKIE_SECURE,
        httponly=True,
        samesite="Lax",
    )
    return response


def is_locked(account: User) -> bool:
    """Whether wrong passwords have locked this account at any address or browser."""
    recent = _recent().filter(name=_name(account.username))
    by_source = recent.values("source").annotate(count=Count("pk"))
    return (
        by_source.filter(count__gte=MOST_FROM_ONE_SOURCE).exists()
        or recent.filter(familiar=False).count() >= MOST_FROM_STRANGERS
    )


def forgive(account: User) -> bool:
    """Whether there was anything to forgive."""
    return bool(PasswordAttempt.objects.filter(name=_name(account.username)).delete()[0])


def forget_old_attempts() -> None:
    PasswordAttempt.objects.filter(at__lte=timezone.now() - WINDOW).delete()


def _recent() -> QuerySet[PasswordAttempt]:
    return PasswordAttempt.objects.filter(at__gt=timezone.now() - WINDOW)


def _locked_until(mine: PasswordAttempt) -> datetime.datetime | None:
    others = _recent().exclude(pk=mine.pk).order_by("-at")
    limits = [(others.filter(name=mine.name, source=mine.source), MOST_FROM_ONE_SOURCE)]
    if not mine.familiar:
        limits.append((others.filter(name=mine.name, familiar=False), MOST_FROM_STRANGERS))
        limits.append((others.filter(source=mine.source), MOST_FOR_ALL_NAMES))
    ends = [row.at + WINDOW for rows, most in limits for row in rows[most - 1 : most]]
    return max(ends, default=None)


def _refusal(until: datetime.datetime) -> ValidationError:
    minutes = max(1, math.ceil((until - timezone.now()).total_seconds() / 60))
    text = ngettext(
        "Too many wrong passwords. Try again in %(minutes)d minute, "
        "or ask your head nurse or an administrator for a password link.",
        "Too many wrong passwords. Try again in %(minutes)d minutes, "
        "or ask your head nurse or an administrator for a password link.",
        minutes,
    )
    return ValidationError(text % {"minutes": minutes}, code="throttled")


def _network(address: str) -> str:
    """Under IPv6 one machine can choose among all the addresses of its /64."""
    try:
        parsed = ipaddress.IPv6Address(address.strip("[]"))
    except ValueError:
        return address
    return str(parsed.ipv4_mapped or ipaddress.IPv6Network((int(parsed), 64), strict=False))


def _familiar_browser(request: HttpRequest, username: str) -> str:
    browser, marks = _cookie(request)
    account = User.objects.filter(username=username).first()
    known = account and any(constant_time_compare(_mark(browser, account), m) for m in marks)
    return browser if known else ""


def _cookie(request: HttpRequest) -> tuple[str, list[str]]:
    parts = request.COOKIES.get(COOKIE, "").split(".")[: 1 + _MOST_ACCOUNTS_A_BROWSER]
    if all(part.isascii() and part.isalnum() and len(part) <= 32 for part in parts):
        return parts[0], parts[1:]
    return "", []


def _mark(browser: str, account: User) -> str:
    """It ends with the account's sessions: when the password changes, or it is disabled."""
    return _digest(f"{browser} {account.pk} {account.get_session_auth_hash()}")[:20]


def _name(username: str) -> str:
    return _digest(username.casefold())


def _digest(text: str) -> str:
    return salted_hmac(__name__, text, algorithm="sha256").hexdigest()
