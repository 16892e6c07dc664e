"""Accounts, and the links by which people get into them."""
