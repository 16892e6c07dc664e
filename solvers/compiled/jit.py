"""Decorators that compile kernels, and the place where their machine code is kept."""

import hashlib
import inspect
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import platformdirs

F = TypeVar("F", bound=Callable[..., Any])

# numba's stubs leave out the options that follow.
_njit: Any = numba.njit

# Without numba's runtime a kernel cannot allocate, and in return counts no references. With
# it, each call that takes a tuple of arrays pays two atomic operations for every array.
_NO_RUNTIME = {"_nrt": False}
_INNER = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True, "error_model": "numpy"}


def kernel(function: F) -> F:
    """A function that Python calls. It is cached, releases the GIL and cannot allocate."""
    return _cached(function, _NO_RUNTIME)


def allocating_kernel(function: F) -> F:
    """Like `kernel`, but it may create arrays."""
    return _cached(function, {})


def inner(function: F) -> F:
    """A function that only kernels call. It cannot allocate, and is cached with its callers."""
    return cast(F, _njit(**_NO_RUNTIME, **_INNER)(function))


def inlined(function: F) -> F:
    """Like `inner`, for the hottest functions: a real call copies every tuple that it passes."""
    return cast(F, _njit(forceinline=True, **_NO_RUNTIME, **_INNER)(function))


def _cached(function: F, options: dict[str, bool]) -> F:
    folder = cache_folder(Path(inspect.getfile(function)).parent)
    compile_lazily = _njit(
        cache=folder is not None, nogil=True, no_cfunc_wrapper=True, error_model="numpy", **options
    )
    # numba has no folder option for one function, but reads its setting as it decorates.
    settings: Any = numba.config
    previous, settings.CACHE_DIR = settings.CACHE_DIR, str(folder)
    try:
        return cast(F, compile_lazily(function))
    finally:
        settings.CACHE_DIR = previous


@cache
def cache_folder(package: Path) -> Path | None:
    """A writable folder for the kernels of a package, or None if there is none.

    numba notices edits only to a kernel's own file, not to the functions it calls. So the
    folder is named after the sources of the whole package and of this one.
    """
    sources = sorted({*package.glob("*.py"), *Path(__file__).parent.glob("*.py")})
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()
    chosen = cast(Any, numba.config).CACHE_DIR
    roots = [package / "__pycache__", platformdirs.user_cache_path("wardroster")]
    for root in [Path(chosen), *roots] if chosen else roots:
        folder = root / f"kernels-{digest[:16]}"
        if _writable(folder):
            return folder
    return None


def _writable(folder: Path) -> bool:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return False
    return True
