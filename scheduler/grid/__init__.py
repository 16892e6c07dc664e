"""What the grid in the browser is drawn from."""
