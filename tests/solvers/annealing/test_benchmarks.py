from benchmarks import milad_instances, neighbourhoods
from solvers.annealing.neighbourhoods import Move
from solvers.formats import read_problem


def test_the_generator_writes_readable_wards_of_each_size_class(tmp_path):
    milad_instances.main([str(tmp_path), "--per-class", "2", "--seed", "3"])
    wards = {path.stem: read_problem(path) for path in tmp_path.iterdir()}
    assert wards == dict(milad_instances.milad_wards(2, 3))
    assert len(wards) == 6
    for name, ward in wards.items():
        assert len(ward.nurses) in milad_instances.SIZE_CLASSES[name.split("-")[0]]


def test_every_variant_starts_from_one_roster_and_the_whole_method_beats_each_move_alone():
    ward = milad_instances.milad_ward(morning=5, evening=2, night=1, seed=1)
    costs = neighbourhoods.costs(ward, 400_000, 0)
    start, *variants = costs.values()
    assert len(variants) == len(Move) + 3
    assert max(variants) <= start
    assert variants[-1] < min(variants[: len(Move)])


def test_gaps_are_to_the_best_of_each_ward():
    rows = neighbourhoods.table([{"a": -100, "b": -90}, {"a": -196, "b": -200}]).splitlines()
    assert rows[2:] == ["| a | 1.00% | 2.00% |", "| b | 5.00% | 10.00% |"]
