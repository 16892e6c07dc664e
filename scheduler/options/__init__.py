"""“Show me the options”: rosters of a period none of which beats another in everything."""
