"""A part stands for the whole: planning it anew gives what brute force gives on those cells."""

from dataclasses import replace
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvers import evaluate
from solvers.auto.replanning import replan
from solvers.evaluation import vet
from solvers.slices.subproblems import Area, SubproblemBuilder
from tests.solvers.strategies import KINDS, possible_cells, problems_with_rosters, seeded

MOST_FILLINGS = 300


@st.composite
def legal_rosters_with_areas(draw, kinds):
    problem, roster = draw(problems_with_rosters(max_nurses=3, max_days=9, kinds=kinds))
    broken = {finding.rule_index for finding in evaluate(problem, roster).breaches}
    rules = (
        replace(rule, objective="loss") if index in broken else rule
        for index, rule in enumerate(problem.rules)
    )
    nurses = draw(st.lists(st.sampled_from(problem.nurses), min_size=1, max_size=2, unique=True))
    choices = max(len(possible_cells(problem, nurse)) for nurse in nurses)
    first, length = draw(st.integers(0, problem.days - 1)), draw(st.integers(1, 4))
    while length > 1 and choices ** (length * len(nurses)) > MOST_FILLINGS:
        length -= 1
    area = Area(tuple(n.id for n in nurses), range(first, min(problem.days, first + length)))
    return replace(problem, rules=tuple(rules)), roster, area


def least_cost_within(problem, roster, area):
    free = [nurse for nurse in problem.nurses if nurse.id in area.nurses]
    fillings = (product(possible_cells(problem, nurse), repeat=len(area.days)) for nurse in free)
    costs = []
    for filling in product(*fillings):
        changed = {nurse: list(line) for nurse, line in roster.items()}
        for nurse, cells in zip(free, filling, strict=True):
            changed[nurse.id][area.days.start : area.days.stop] = cells
        if solution := vet(problem, changed):
            costs.append(solution.cost)
    return min(costs)


@pytest.mark.parametrize("kinds", [*((kind,) for kind in KINDS), KINDS], ids="+".join)
def test_a_part_planned_anew_saves_as_much_as_brute_force(kinds):
    @seeded(25)
    @given(legal_rosters_with_areas(kinds))
    def check(case):
        problem, roster, area = case
        part = SubproblemBuilder(problem).cut(roster, area)

        proved, saving, cells = replan(part, 30, 0, lambda: False)

        least = least_cost_within(problem, roster, area)
        assert proved
        assert vet(problem, part.pasted(cells, roster) if cells else roster).cost == least
        assert vet(problem, roster).cost - saving == pytest.approx(least)

    check()
