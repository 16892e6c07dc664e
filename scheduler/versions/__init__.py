"""The pages on which a period's versions are listed, compared and restored."""
