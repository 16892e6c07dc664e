import numba
import pytest

from solvers.compiled import jit

uncached_folder = jit.cache_folder.__wrapped__


@pytest.fixture
def package(tmp_path, monkeypatch):
    monkeypatch.setattr(numba.config, "CACHE_DIR", "")
    monkeypatch.setattr(jit.platformdirs, "user_cache_path", lambda name: tmp_path / "user" / name)
    (tmp_path / "package").mkdir()
    (tmp_path / "package" / "callee.py").write_text("STEP = 1")
    return tmp_path / "package"


def test_an_edit_to_any_file_of_the_package_starts_a_new_cache(package):
    before = uncached_folder(package)
    assert uncached_folder(package) == before
    (package / "callee.py").write_text("STEP = 2")
    assert uncached_folder(package) != before


def test_the_cache_goes_to_the_user_where_the_package_cannot_take_it(package):
    # A file in the folder's place stops even root, whom permissions would not.
    (package / "__pycache__").touch()
    assert uncached_folder(package).parent == package.parent / "user" / "wardroster"


def test_nothing_is_cached_where_nothing_can_be_written(package):
    (package / "__pycache__").touch()
    (package.parent / "user").touch()
    assert uncached_folder(package) is None
