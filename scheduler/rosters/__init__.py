"""Drafts, their edits and their versions."""
