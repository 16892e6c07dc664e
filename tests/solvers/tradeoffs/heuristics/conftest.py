import pytest

from solvers.kernels import HEURISTICS


@pytest.fixture(autouse=True, scope="package")
def _kernels():
    HEURISTICS.wait()
