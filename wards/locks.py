"""How two submits of one form come to make one thing.

Whatever creates a row first takes a lock, and only then looks whether the row is there: the
ward's lock (`Ward.lock`) for what belongs to a ward, and this one for wards and accounts.
"""

from django.contrib.contenttypes.models import ContentType


def lock_installation() -> None:
    """Make those who add a ward or an account take turns, until the transaction ends."""
    # What is being made has no row to lock yet, so they queue on one that always exists.
    ContentType.objects.select_for_update(no_key=True).get(app_label="wards", model="ward")
