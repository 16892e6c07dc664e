"""The cases and the independent checker that lie beside the project, where they do."""

import runpy
from functools import cache
from pathlib import Path
from types import SimpleNamespace

import pytest

SHARED = Path(__file__).resolve().parents[2].parent / "shared"
CASES = SHARED / "cases"

needs_shared = pytest.mark.skipif(not CASES.is_dir(), reason="../shared is absent")


@cache
def reference():
    return SimpleNamespace(**runpy.run_path(str(SHARED / "tools" / "reference.py")))
