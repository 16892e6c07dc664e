"""Taking staff, requests, leave and rosters from what `scheduler.sheets` has read."""
