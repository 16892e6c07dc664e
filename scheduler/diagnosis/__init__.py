"""An impossible month in the ward's words: what clashes, and what would settle it."""
