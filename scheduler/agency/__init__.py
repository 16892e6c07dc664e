"""The agency staff who fill open shifts."""
