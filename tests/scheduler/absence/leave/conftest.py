from tests.wards.clock import clock  # noqa: F401
