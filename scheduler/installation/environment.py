"""Environment variables as settings. No message repeats a value, which may hold a password."""

import os
from dataclasses import dataclass
from ipaddress import ip_address
from pathlib import Path
from typing import Any
from urllib.parse import SplitResult, parse_qs, unquote, urlsplit

import dj_database_url
from django.core.exceptions import ImproperlyConfigured

LOOPBACK_HOSTS = ("localhost", "127.0.0.1", "[::1]")
_SHORTEST_SECRET = 50
_USUAL_WEB_PROCESSES, _MOST_WEB_PROCESSES = 4, 32
_MAIL_PORTS = {"smtp": 25, "smtp+tls": 587, "smtps": 465}
# Without these, a database host that vanishes would hold a thread for the system's two hours.
_POSTGRESQL_TIMEOUTS = {
    "connect_timeout": 10,
    "keepalives_idle": 15,
    "keepalives_interval": 5,
    "keepalives_count": 3,
    "tcp_user_timeout": 30_000,
}


@dataclass(frozen=True, kw_only=True)
class MailServer:
    scheme: str = "smtp"
    host: str = ""
    port: int = 25
    user: str = ""
    password: str = ""
    sender: str = "wardroster@localhost"


def database(folder: Path) -> dict[str, Any]:
    config: dict[str, Any] = {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": str(folder / "wardroster.sqlite3"),
    }
    if url := os.environ.get("DATABASE_URL"):
        refusal = _refusal("DATABASE_URL", "postgres://user:password@host:5432/name")
        try:
            config = dict(dj_database_url.parse(url))
        except ValueError:
            raise refusal from None
        if not config["ENGINE"].endswith(("postgresql", "sqlite3")):
            raise refusal
    options: dict[str, Any]
    if config["ENGINE"].endswith("sqlite3"):
        # A transaction that began as a reader cannot wait for the write lock; it fails at once.
        options = {
            "transaction_mode": "IMMEDIATE",
            "timeout": 30,
            # Otherwise erased personal data would linger in the file's free pages.
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA secure_delete=ON",
        }
    else:
        options = dict(_POSTGRESQL_TIMEOUTS)
        # Each thread keeps its connection, and tries it before a request relies on it.
        config |= {"CONN_MAX_AGE": config.get("CONN_MAX_AGE") or 600, "CONN_HEALTH_CHECKS": True}
    return config | {"OPTIONS": options | config.get("OPTIONS", {})}


def redis_url() -> str:
    url = _address("REDIS_URL", ("redis", "rediss"), "redis://host:6379/0")
    return url.geturl() if url else ""


def mail_server() -> MailServer:
    example = "smtp+tls://user:password@host:587?from=rosters@example.org"
    url = _address("EMAIL_URL", tuple(_MAIL_PORTS), example)
    if url is None:
        return MailServer()
    user = unquote(url.username or "")
    # In an address a plus is a plus, and not the space that it is in a form.
    senders = parse_qs(url.query.replace("+", "%2B")).get("from")
    return MailServer(
        scheme=url.scheme,
        host=url.hostname or "",
        port=url.port or _MAIL_PORTS[url.scheme],
        user=user,
        password=unquote(url.password or ""),
        sender=senders[0] if senders else user if "@" in user else f"wardroster@{url.hostname}",
    )


def base_url() -> str:
    name, example = "WARDROSTER_BASE_URL", "https://rosters.example.org"
    url = _address(name, ("http", "https"), example)
    if url and (url.path.strip("/") or url.query or url.username):
        raise _refusal(name, example)
    return f"{url.scheme}://{url.netloc.lower()}" if url else ""


def secret_key() -> str:
    """Held to the measure of `check --deploy`; "" where the data folder's secret is to serve."""
    key = os.environ.get("WARDROSTER_SECRET_KEY", "")
    weak = len(key) < _SHORTEST_SECRET or len(set(key)) < 5 or key.startswith("django-insecure-")
    if key and weak:
        raise ImproperlyConfigured(
            f"WARDROSTER_SECRET_KEY is too easy to guess. Give it {_SHORTEST_SECRET} or more "
            "random characters, such as from `openssl rand -hex 32`."
        )
    return key


def trusted_proxy() -> str:
    name = "WARDROSTER_TRUSTED_PROXY"
    text = os.environ.get(name, "").strip()
    try:
        # Waitress compares it as text, so it must be spelt as the system spells it.
        return text if text in ("", "*") else str(ip_address(text))
    except ValueError:
        raise _refusal(name, "127.0.0.1") from None


def web_processes() -> int:
    """By default one for each core that this process may use, up to a few."""
    name = "WARDROSTER_WEB_PROCESSES"
    if text := os.environ.get(name, "").strip():
        if text not in map(str, range(1, _MOST_WEB_PROCESSES + 1)):
            raise ImproperlyConfigured(f"{name} must be a number from 1 to {_MOST_WEB_PROCESSES}.")
        return int(text)
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, _USUAL_WEB_PROCESSES)


def allowed_hosts(public_address: str) -> list[str]:
    named = os.environ.get("WARDROSTER_ALLOWED_HOSTS", "").replace(",", " ").split()
    public = urlsplit(public_address).hostname
    return [*LOOPBACK_HOSTS, *named, *([as_in_url(public)] if public else [])]


def as_in_url(host: str) -> str:
    return f"[{host}]" if ":" in host else host


def _address(name: str, schemes: tuple[str, ...], example: str) -> SplitResult | None:
    text = os.environ.get(name, "").strip()
    if not text:
        return None
    try:
        url = urlsplit(text)
        if url.scheme in schemes and url.hostname and url.port != 0:
            return url
    except ValueError:
        pass
    raise _refusal(name, example)


def _refusal(name: str, example: str) -> ImproperlyConfigured:
    return ImproperlyConfigured(f"{name} cannot be read. Write it like this: {example}")
