"""A new installation: its first administrator, the sample wards and the demo."""
