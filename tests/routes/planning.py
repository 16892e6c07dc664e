from tests.roles import HEADS
from wards.problems import ProblemInputs, take_snapshot

ROUTES = [(HEADS, "planning planning-team planning-roster what-if what-if-results what-if-roster")]


def furnish(period, nurse):
    """A batch that was stopped after the ward as it is."""
    inputs = ProblemInputs.of(period)
    roster = {member.key: ["D"] * period.days for member in inputs.facts.members}
    result = {"state": "best", "figures": {"uneven": 0}, "roster": roster}
    batch = period.jobs.create(
        kind="what-if",
        state="done",
        question={
            "recipe": inputs.to_data(),
            "alpha": None,
            "scenarios": [{"staff-": "9"}],
            "seconds": 10,
            "typed": {"staff-": "9"},
        },
        answer={"results": [result]},
        snapshot_data=take_snapshot(period).to_data(),
        start_cells={},
        draft_revision=0,
        time_limit=20,
    )
    return {"batch_id": batch.pk, "scenario": 0}
