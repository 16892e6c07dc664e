"""The ways a ward lays out a sheet: grids and lists."""
