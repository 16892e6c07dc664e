"""Swaps: a nurse offers a shift, a colleague accepts, and the head nurse approves."""
