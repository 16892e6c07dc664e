from tests.roles import HEADS

ROUTES = [(HEADS, "planning planning-team planning-roster what-if what-if-results what-if-roster")]


def furnish(period, nurse):
    return {"batch_id": 1, "scenario": 0}
