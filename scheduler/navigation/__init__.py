"""The rows of links at the top of the pages."""
