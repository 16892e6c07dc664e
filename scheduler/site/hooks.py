"""Gives `wards` what it needs from `scheduler`."""

from scheduler.rosters.staff import is_rostered
from wards import hooks

hooks.installed = hooks.Hooks(
    is_rostered=is_rostered, own_leave_route="my-leave", paste_staff_route="paste-staff"
)
