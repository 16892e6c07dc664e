"""Sets of rosters none of which beats another in every objective. See `docs/trade-offs.md`."""
