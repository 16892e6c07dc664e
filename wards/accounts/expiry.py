"""Clearing away what signing in leaves behind."""

from django.contrib.sessions.backends.db import SessionStore

from wards.accounts.throttle import forget_old_attempts


def clear_expired() -> None:
    SessionStore.clear_expired()
    forget_old_attempts()
