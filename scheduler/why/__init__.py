"""What it would take to grant an unmet wish."""
