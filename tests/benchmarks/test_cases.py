"""The made-up problems that the benchmarks write."""

from benchmarks import shapes
from benchmarks.samples import write_samples
from solvers import read_problem
from wards.presets import SAMPLE_KEYS


def test_each_shape_is_written_as_a_valid_problem_that_its_seed_repeats(tmp_path):
    shapes.main([str(tmp_path), "--seed", "3"])

    for name in shapes.SHAPES:
        written = read_problem(tmp_path / f"{name}-3.json")
        assert written == shapes.shaped_ward(name, 3)
        assert written.rules != shapes.shaped_ward(name, 4).rules


def test_each_sample_ward_is_written_as_a_valid_problem(db, tmp_path):
    write_samples(tmp_path)

    assert {file.stem for file in tmp_path.iterdir() if read_problem(file).rules} == {
        f"sample-{key}" for key in SAMPLE_KEYS
    }
