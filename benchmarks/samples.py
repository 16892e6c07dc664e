"""Write the sample wards as problem files: what the Generate button hands to the solver.

    python -m benchmarks.samples FOLDER

Each sample's period is the next one from today, so the files change with the calendar.
"""

import argparse
from collections.abc import Sequence
from pathlib import Path

from benchmarks.scratch import scratch_installation
from benchmarks.shapes import write_problem


def write_samples(target: Path) -> None:
    """Adds the sample wards to the database in use."""
    # Models cannot be imported before Django is set up.
    from wards.presets import SAMPLE_KEYS, create_sample
    from wards.problems import build_problem

    for key in SAMPLE_KEYS:
        write_problem(build_problem(create_sample(key)), target / f"sample-{key}.json")


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser("python -m benchmarks.samples", description=__doc__)
    parser.add_argument("folder", type=Path)
    target = parser.parse_args(arguments).folder
    with scratch_installation():
        write_samples(target)


if __name__ == "__main__":
    main()
