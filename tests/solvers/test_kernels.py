"""The compiler's process, tried on a small package that stands in for one with kernels."""

import os
import sys

import pytest

from solvers import kernels
from solvers.kernels import Kernels

PACKAGE = """
import os, pathlib

def warm_up():
    with (pathlib.Path(__file__).parent / "warmed by").open("a") as log:
        print(os.getpid(), file=log)
"""


@pytest.fixture
def package(tmp_path, monkeypatch):
    (folder := tmp_path / "slow").mkdir()
    (folder / "__init__.py").write_text(PACKAGE)
    monkeypatch.setenv("PYTHONPATH", str(kernels.ROOT))
    monkeypatch.setattr(kernels, "ROOT", tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    yield folder
    sys.modules.pop("slow", None)


def warmers(package):
    return (package / "warmed by").read_text().split()


def test_one_other_process_compiles_however_many_ask(package):
    first, second = Kernels("slow"), Kernels("slow")

    assert not first.available()
    second.wait()

    compiler, loader = warmers(package)
    assert compiler != loader == str(os.getpid())
    assert first.available()


def test_a_search_that_is_stopped_leaves_the_compiler_to_carry_on(package):
    slow = Kernels("slow")

    assert not kernels.kernels_ready([slow], lambda: True)
    assert kernels.kernels_ready([slow], lambda: False)

    compiler, loader = warmers(package)
    assert compiler != loader == str(os.getpid())


def test_a_changed_source_must_be_compiled_again(package):
    Kernels("slow").load()
    assert Kernels("slow").available()

    os.utime(package / "__init__.py", (0, 0))

    changed = Kernels("slow")
    assert not changed.available()
    changed.wait()


def test_without_a_cache_only_the_process_that_waits_has_kernels(package, monkeypatch):
    monkeypatch.setattr("solvers.compiled.jit.cache_folder", lambda package: None)
    uncached = Kernels("slow")

    assert not uncached.available()
    uncached.wait()

    assert (warmers(package), uncached.available()) == ([str(os.getpid())], True)
