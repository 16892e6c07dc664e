"""`wardroster solve`: a problem file in, a result file out, with no database."""

import json
import math
import os
import signal
import threading
import warnings
from argparse import ArgumentTypeError
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from solvers import ProblemError, read_problem, result_to_data, solve
from solvers.diagnosis.words import causes
from solvers.kernels import EVERY_PACKAGE
from solvers.methods import METHODS
from solvers.problem import Problem
from solvers.result import Conflict, Result

NO_ROSTER = 1
BAD_INPUT = 2
MOST_WORKERS = 256
MOST_CAUSES = 30
LARGEST_SEED = 2**63 - 1


class Command(BaseCommand):
    help = (
        "Solve a problem file. Exits with 0 for a legal roster, 1 for none and 2 for bad input. "
        "Ctrl-C stops the search and keeps the best roster so far."
    )
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "problem", metavar="PROBLEM", type=Path, help="a JSON problem, or benchmark text"
        )
        parser.add_argument(
            "--solver", choices=list(METHODS), default="auto", help="the method (default: auto)"
        )
        parser.add_argument(
            "--time-limit",
            metavar="S",
            type=_seconds,
            default=60.0,
            help="seconds, including building the model (default: 60)",
        )
        parser.add_argument(
            "--workers",
            metavar="N",
            type=_whole_number(1, MOST_WORKERS),
            help="threads (default: one per core, up to 8)",
        )
        parser.add_argument(
            "--seed",
            metavar="N",
            type=_whole_number(0, LARGEST_SEED),
            default=0,
            help="for the random choices (default: 0)",
        )
        parser.add_argument(
            "--output",
            metavar="RESULT",
            type=Path,
            help="where to write the result (default: standard output)",
        )

    def handle(self, *args: Any, **options: Any) -> None:
        source, output = options["problem"], options["output"]
        settings = {name: options[name] for name in ("solver", "time_limit", "workers", "seed")}
        if output:
            _check_writable(output, source)
        with _stop_signals() as stop:
            try:
                problem = self._read(source)
                result = solve(problem, should_stop=stop.is_set, **settings)
            except ProblemError as error:
                raise CommandError(str(error), returncode=BAD_INPUT) from None
            self._write(result, output)
        if not result.solutions:
            raise CommandError(_why_no_roster(problem, result), returncode=NO_ROSTER)
        if options["verbosity"]:
            self.stderr.write(_summary(result), style_func=str)

    def _read(self, source: Path) -> Problem:
        with warnings.catch_warnings(record=True) as doubts:
            warnings.simplefilter("always", UserWarning)
            problem = read_problem(source)
        for doubt in doubts:
            self.stderr.write(f"Warning: {source}: {doubt.message}", style_func=str)
        return problem

    def _write(self, result: Result, output: Path | None) -> None:
        text = json.dumps(result_to_data(result)) + "\n"
        if output is None:
            self.stdout.write(text)
            return
        try:
            output.write_text(text, encoding="utf-8")
        except OSError as error:
            self.stdout.write(text)
            message = f"{output}: {error.strerror}; the result went to standard output instead"
            raise CommandError(message, returncode=BAD_INPUT) from None


def _seconds(text: str) -> float:
    try:
        seconds = float(text)
    except ValueError:
        seconds = math.nan
    if not 0 < seconds < math.inf:
        raise ArgumentTypeError(f"expected a number of seconds above 0, not {text!r}")
    return seconds


def _whole_number(least: int, most: int) -> Callable[[str], int]:
    def whole_number(text: str) -> int:
        if not (text.isdecimal() and least <= int(text) <= most):
            raise ArgumentTypeError(f"expected a whole number from {least} to {most}, not {text!r}")
        return int(text)

    return whole_number


def _check_writable(output: Path, source: Path) -> None:
    """Find out before a long search, and without touching a result that is already there."""
    try:
        fault = _output_fault(output, source)
    except OSError as error:
        fault = error.strerror
    if fault:
        raise CommandError(f"{output}: cannot be written: {fault}", returncode=BAD_INPUT)


def _output_fault(output: Path, source: Path) -> str | None:
    if not output.exists():
        output.touch()
        output.resolve().unlink()
        return None
    if output.is_dir():
        return "it is a folder"
    if output.is_file() and source.exists() and output.samefile(source):
        return "it is the problem file"
    return None if os.access(output, os.W_OK) else "Permission denied"


@contextmanager
def _stop_signals() -> Iterator[threading.Event]:
    """Turn Ctrl-C and SIGTERM into a request to stop, so that the best roster is still written."""
    stop = threading.Event()
    on_main_thread = threading.current_thread() is threading.main_thread()
    numbers = (signal.SIGINT, signal.SIGTERM) if on_main_thread else ()
    previous = {number: signal.signal(number, lambda *_: stop.set()) for number in numbers}
    try:
        yield stop
    finally:
        for number, handler in previous.items():
            signal.signal(number, handler)


def _why_no_roster(problem: Problem, result: Result) -> str:
    if result.conflict:
        return _conflict_in_words(problem, result.conflict)
    why = f"no legal roster was found in {result.seconds:.1f} s, though one may exist"
    if any(kernels.compiling for kernels in EVERY_PACKAGE):
        return f"{why}. The solvers are compiled on first use: try again in a minute"
    return why


def _conflict_in_words(problem: Problem, conflict: Conflict) -> str:
    lines = [cause.sentence for cause in causes(problem, conflict.requirements)]
    if len(lines) > MOST_CAUSES:
        lines[MOST_CAUSES:] = [
            f"and {len(lines) - MOST_CAUSES} more, under `conflict` in the result"
        ]
    doubt = "" if conflict.irreducible else " (some of them may play no part)"
    heading = f"no roster can satisfy all the hard rules. These cannot hold together{doubt}:"
    return "\n  ".join([heading, *lines])


def _summary(result: Result) -> str:
    if result.solutions[0].efficiency is not None:
        return f"{result.status}: {len(result.solutions)} on the front, {result.seconds:.1f} s"
    bound = "" if result.bound is None else f", bound {result.bound:.15g}"
    return f"{result.status}: cost {result.solutions[0].cost:.15g}{bound}, {result.seconds:.1f} s"
