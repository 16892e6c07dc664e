"""All that `wards` needs from `scheduler`, which it may not import, query or name.

`scheduler/site/hooks.py` supplies it when Django starts.
"""

from collections.abc import Callable
from dataclasses import dataclass

from wards.models import Nurse


@dataclass(frozen=True, kw_only=True)
class Hooks:
    """Each route takes a ward's id."""

    is_rostered: Callable[[Nurse], bool]
    """Such a nurse can be archived, but not deleted."""
    own_leave_route: str
    paste_staff_route: str


installed: Hooks
