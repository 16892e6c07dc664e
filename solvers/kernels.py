"""Gets the compiled methods ready without holding up a search.

Compiling takes the better part of a minute, holds the GIL and cannot be interrupted. So it is
left to a process of its own, which fills numba's cache.
"""

import fcntl
import hashlib
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Sequence
from functools import cached_property
from importlib import import_module
from pathlib import Path

from solvers.search import POLL_SECONDS

ROOT = Path(__file__).resolve().parents[1]


class Kernels:
    """Those of one package, which has a function `warm_up`."""

    def __init__(self, package: str) -> None:
        self.package = package
        self._loaded = False
        self._compiler_started = False
        self._lock = threading.Lock()

    @property
    def has_cache(self) -> bool:
        return self._marker is not None

    @property
    def compiling(self) -> bool:
        """Whether this process has started a compiler that is still at work."""
        return self._compiler_started and bool(self._marker and _is_locked(self._marker))

    def available(self, *, outlive: bool = True) -> bool:
        """Whether `load` would be quick. If not, this sees to it that a later call finds it so.

        Unless it may `outlive` this process, a compiler that is started ends with it.
        """
        if self._loaded or (self._marker and self._marker.exists()):
            return True
        with self._lock:
            if self._marker and not self._compiler_started:
                self._compiler_started = self._start_compiler(self._marker, outlive)
        return False

    def load(self) -> None:
        """Make the kernels ready in this process, by compiling them if need be."""
        if not self._loaded:
            import_module(self.package).warm_up()
            self._loaded = True
            if self._marker:
                self._marker.touch()

    def wait(self) -> None:
        """Load the kernels, once whichever process is compiling them has ended."""
        if not self.available(outlive=False) and self._marker:
            with self._marker.with_suffix(".lock").open("w") as lock:
                fcntl.flock(lock, fcntl.LOCK_EX)
        self.load()

    def wait_unless(self, should_stop: Callable[[], bool]) -> bool:
        """Like `wait`, but False as soon as it is told to stop. The compiler then carries on."""
        while self._marker and not self.available() and _is_locked(self._marker):
            if should_stop():
                return False
            time.sleep(POLL_SECONDS)
        self.load()
        return True

    def _start_compiler(self, marker: Path, outlive: bool) -> bool:
        """False if another process is compiling."""
        with marker.with_suffix(".lock").open("w") as lock:
            try:
                fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                return False
            # The child inherits the lock, which so lasts just as long as it does.
            process = subprocess.Popen(
                [sys.executable, "-m", "solvers.auto.compiler", self.package],
                cwd=ROOT,
                stdin=subprocess.DEVNULL if outlive else subprocess.PIPE,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                pass_fds=[lock.fileno()],
                process_group=0,
            )
        threading.Thread(target=_reap, args=[process], daemon=True).start()
        return True

    @cached_property
    def _marker(self) -> Path | None:
        """A file that says the cache is full, named after all that makes numba compile again."""
        # Importing numba takes a while, and a tiny problem is solved without it.
        import numba

        from solvers.compiled.jit import cache_folder

        llvm = import_module("llvmlite.binding")
        package = ROOT.joinpath(*self.package.split("."))
        folder = cache_folder(package)
        sources = sorted([*package.glob("*.py"), *(ROOT / "solvers" / "compiled").glob("*.py")])
        facts = (
            [(str(file), file.stat().st_mtime) for file in sources],
            (sys.version, numba.__version__),
            (llvm.get_host_cpu_name(), llvm.get_host_cpu_features().flatten()),
        )
        return folder and folder / f"{hashlib.sha256(repr(facts).encode()).hexdigest()[:16]}.ready"


def _is_locked(marker: Path) -> bool:
    with marker.with_suffix(".lock").open("w") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            return True
    return False


def _reap(process: "subprocess.Popen[bytes]") -> None:
    process.wait()
    if process.stdin:
        process.stdin.close()


ANNEALING = Kernels("solvers.annealing")
COLUMNS = Kernels("solvers.columns")
HEURISTICS = Kernels("solvers.tradeoffs.engine.core")
EVERY_PACKAGE = (ANNEALING, COLUMNS, HEURISTICS)


def compile_kernels() -> None:
    """Compile all that is not cached, side by side, and load it."""
    for kernels in EVERY_PACKAGE:
        kernels.available(outlive=False)
    for kernels in EVERY_PACKAGE:
        kernels.wait()


def kernels_ready(packages: Sequence[Kernels], should_stop: Callable[[], bool]) -> bool:
    """For a method that can do nothing without them. False if it is told to stop first."""
    for kernels in packages:
        kernels.available()
    return all(kernels.wait_unless(should_stop) for kernels in packages)
