import pytest

from tests.wards.clock import clock

__all__ = ["clock"]


@pytest.fixture
def client(signed_in, head):
    return signed_in(head)
