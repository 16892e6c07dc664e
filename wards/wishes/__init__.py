"""What nurses would like of a period: ranks of weekends and shifts, and requests for days."""

from wards.wishes.opening import open_for_wishes

__all__ = ["open_for_wishes"]
