"""Notices to nurses, and the list of those whom no notice reached."""
