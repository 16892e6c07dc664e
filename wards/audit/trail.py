"""The audit trail."""

from wards.models import AuditEntry, Period, User, Ward


def record(about: Ward | Period | None, user: User | None, text: str) -> None:
    """Note a change, as a sentence without its author: "Added Nurse 04"."""
    if isinstance(about, Period):
        AuditEntry.objects.create(ward_id=about.ward_id, period=about, user=user, text=text)
    else:
        AuditEntry.objects.create(ward=about, user=user, text=text)
