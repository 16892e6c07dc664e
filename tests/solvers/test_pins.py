import pytest

from solvers import evaluate
from solvers.pins import with_pins
from solvers.roster import Place
from tests.solvers.strategies import possible_cells
from tests.solvers.wards import roster, ward

PROBLEM = ward(skills=("RN", "NP"))
CELLS = possible_cells(PROBLEM, PROBLEM.nurses[0])


def admitted(pin):
    pinned = with_pins(PROBLEM, {Place("a", 0): pin})
    return [cell for cell in CELLS if evaluate(pinned, roster(cell)).legal]


@pytest.mark.parametrize("pin", CELLS)
def test_a_pin_admits_its_cell_and_no_other(pin):
    assert admitted(pin) == [pin]


def test_a_pin_without_a_skill_leaves_the_skill_open():
    assert admitted("M") == ["M:RN", "M:NP"]


def test_a_broken_pin_says_what_was_pinned():
    pinned = with_pins(PROBLEM, {Place("a", 0): "N:RN"})
    (finding,) = evaluate(pinned, roster("N:NP")).findings
    assert finding.sentence == "Nurse 01, Mon 4 Jan: Night as NP instead of Night as RN (Pinned)"
    assert (finding.rule.source, finding.cells) == ("pin", (Place("a", 0),))
