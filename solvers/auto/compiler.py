"""`python -m solvers.auto.compiler` fills the cache of compiled kernels, and waits for that.

Given a package's name, it is the process that `kernels.py` starts for that package.
"""

import os
import stat
import sys
import threading

from solvers.kernels import Kernels, compile_kernels

NICENESS = 5


def compile_package(package: str) -> None:
    os.nice(NICENESS)
    if stat.S_ISFIFO(os.fstat(sys.stdin.fileno()).st_mode):
        threading.Thread(target=_end_with_parent, daemon=True).start()
    Kernels(package).load()


def _end_with_parent() -> None:
    """The pipe on standard input closes however the parent ends."""
    os.read(sys.stdin.fileno(), 1)
    os._exit(0)


if __name__ == "__main__":
    if sys.argv[1:]:
        compile_package(sys.argv[1])
    else:
        compile_kernels()
