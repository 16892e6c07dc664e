from benchmarks import milad_instances, neighbourhoods
from solvers.formats import read_problem


def test_the_generator_writes_readable_wards_of_each_size_class(tmp_path):
    milad_instances.main([str(tmp_path), "--per-class", "2", "--seed", "3"])
    wards = {path.stem: read_problem(path) for path in tmp_path.iterdir()}
    assert wards == dict(milad_instances.milad_wards(2, 3))
    assert len(wards) == 6
    for name, ward in wards.items():
        assert len(ward.nurses) in milad_instances.SIZE_CLASSES[name.split("-")[0]]


def test_the_papers_neighbourhoods_do_better_combined_than_any_alone():
    ward = milad_instances.milad_ward(morning=5, evening=2, night=1, seed=1)
    costs = neighbourhoods.costs(ward, 400_000, 0)
    alone = [cost for name, cost in costs.items() if name[:2] in {f"{n}." for n in range(1, 9)}]
    assert len(alone) == 8
    assert costs["1 to 8 combined, as in the paper"] < min(alone)


def test_gaps_are_to_the_best_of_each_ward():
    rows = neighbourhoods.table([{"a": -100, "b": -90}, {"a": -196, "b": -200}]).splitlines()
    assert rows[2:] == ["| a | 1.00% | 2.00% |", "| b | 5.00% | 10.00% |"]
