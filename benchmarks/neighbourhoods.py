"""Compare each of the annealer's neighbourhoods alone with all of them combined.

    python -m benchmarks.neighbourhoods [--per-class 2] [--iterations 3000000] [--seed 0]

This is the experiment of Jafari and Salmasi (2015). On each made-up ward every variant starts
from the same legal roster and gets the same number of iterations, so the table repeats exactly.
"""

import argparse
import math
import statistics
from collections.abc import Mapping, Sequence

from benchmarks.milad_instances import milad_wards
from solvers.annealing import Annealer
from solvers.annealing.chain import Chain, MoveMix, build_chain_data
from solvers.annealing.neighbourhoods import PAPER_MOVES, Move
from solvers.annealing.runner import REPAIR_HEAT
from solvers.compiled import Compiled, compile_problem
from solvers.problem import Problem
from solvers.roster import Roster
from solvers.search import Search

START = "the first legal roster"
REPAIR_ROUNDS = 2000


def variants() -> dict[str, MoveMix]:
    alone = {
        f"{move + 1}. {move.name.lower().replace('_', ' ')}": MoveMix({move: 1}, replanning=0)
        for move in Move
    }
    return alone | {
        "1 to 8 combined, as in the paper": MoveMix(dict.fromkeys(PAPER_MOVES, 1), replanning=0),
        "all combined": MoveMix(replanning=0),
        "all combined, with replanning (`sa`)": MoveMix(),
    }


def first_legal_roster(compiled: Compiled, seed: int) -> Roster | None:
    data = build_chain_data(compiled)
    assert data is not None
    chain = Chain(data, MoveMix(), (seed,), None)
    chain.construct(lambda: False)
    for _ in range(REPAIR_ROUNDS):
        chain.repair(REPAIR_HEAT, chain.sweep)
        if chain.best_cost is not None:
            return compiled.table.decode(chain.best_lines)
    return None


def costs(ward: Problem, iterations: int, seed: int) -> dict[str, float] | None:
    """What each variant reaches, or None for a ward on which no legal start was found."""
    compiled = compile_problem(ward)
    assert compiled is not None
    start = first_legal_roster(compiled, seed)
    if start is None:
        return None
    found = {}
    for name, move_mix in {START: None, **variants()}.items():
        search = Search(ward, time_limit=math.inf, workers=1, seed=seed, start=start)
        if move_mix and (annealer := Annealer.prepare(compiled, search, move_mix)):
            annealer.solve(iterations)
        assert search.best is not None
        found[name] = search.best.cost
    return found


def table(wards: Sequence[Mapping[str, float]]) -> str:
    """Gaps are to the best cost that any variant reached on the same ward."""
    lines = ["| neighbourhood | mean gap | largest gap |", "|---|--:|--:|"]
    for name in wards[0]:
        gaps = [1 - found[name] / min(found.values()) for found in wards]
        lines.append(f"| {name} | {statistics.fmean(gaps):.2%} | {max(gaps):.2%} |")
    return "\n".join(lines)


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description="Compare the annealer's neighbourhoods.")
    parser.add_argument("--per-class", type=int, default=2, help="wards in each size class")
    parser.add_argument("--iterations", type=int, default=3_000_000, help="of each run")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args(arguments)
    results = []
    for name, ward in milad_wards(options.per_class, options.seed):
        found = costs(ward, options.iterations, options.seed)
        if found:
            results.append(found)
        else:
            print(f"{name} is left out: no legal roster was found to start from.")
    if not results:
        parser.error("there is no ward to compare on")
    print(table(results))


if __name__ == "__main__":
    main()
