"""Rosters: solve jobs, the grid, publishing and exports."""
