"""The rostering engine. It knows nothing of Django or of any hospital."""
