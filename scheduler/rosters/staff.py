"""Which nurses the saved rosters depend on."""

import datetime

from wards.models import Nurse


def is_rostered(nurse: Nurse) -> bool:
    """Whether a saved roster holds the nurse, or is of a period in which they are on the staff."""
    saved = nurse.ward.periods.filter(versions__isnull=False).distinct()
    first, last = nurse.first_day or datetime.date.min, nurse.last_day or datetime.date.max
    return (
        any(period.start <= last and first <= period.end for period in saved)
        or nurse.ward.periods.filter(versions__cells__has_key=nurse.key).exists()
    )
