"""Setting a ward up: its staff, levels, shifts, demand and calendar."""
