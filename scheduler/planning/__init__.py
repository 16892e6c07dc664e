"""Staffing decisions: how many nurses a period takes, and what a change would bring."""
