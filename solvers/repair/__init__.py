"""Small changes to a finished roster: what one would do, and the smallest that fixes a fault.

Only `search` and what it imports load OR-Tools, so that a web process can judge a change.
"""
