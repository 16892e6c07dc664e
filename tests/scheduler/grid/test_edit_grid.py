import datetime

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from scheduler.publishing.editable import EditableRoster
from scheduler.rosters.changes import Change
from scheduler.rosters.drafts import draft_of
from tests.wards.trail import said
from wards.models import Leave
from wards.refusal import Refusal


def test_an_edit_is_saved_and_answered_with_new_sums(send, period, keys):
    state = send([keys[0], 5, "-", "N"], [keys[0], 6, "-", "D"]).json()["state"]

    assert draft_of(period).cells[keys[0]][4:8] == ["-", "N", "D", "-"]
    assert state["revision"] == 1
    assert state["sums"][keys[0]] == {"hours": "24", "nights": 1, "weekends": 1}
    assert [line[5:7] for line in state["staffed"]] == [[0, 1], [1, 0]]


def test_work_on_leave_is_saved_and_found_on_that_cell(send, ward, keys):
    day = datetime.date(2027, 1, 6)
    ward.nurses.first().leave.create(first_day=day, last_day=day, status=Leave.Status.APPROVED)

    state = send([keys[0], 2, "-", "D"]).json()["state"]

    on_cells = [finding for finding in state["findings"] if finding["cells"]]
    assert [(finding["hard"], finding["cells"]) for finding in on_cells] == [(True, [[keys[0], 2]])]
    assert on_cells[0]["sentence"].startswith("Nurse 01, Wed 6 Jan")


def test_missing_staff_are_found_on_the_line_of_demand(send, keys):
    state = send([keys[0], 0, "-", "D"]).json()["state"]

    on_first_day = [finding for finding in state["findings"] if finding["day"] == 0]
    assert [finding["demand_line"] for finding in on_first_day] == [1]


def test_a_blank_draft_has_no_findings(period, head, signed_in):
    state = signed_in(head).get(reverse("grid", args=[period.pk])).json()["state"]

    assert (state["blank"], state["findings"]) == (True, [])


def test_two_people_editing_different_cells_both_succeed(send, period, keys):
    send([keys[0], 0, "-", "D"])

    assert send([keys[0], 1, "-", "N"]).status_code == 200
    assert draft_of(period).cells[keys[0]][:2] == ["D", "N"]


def test_what_does_not_clash_is_saved_and_every_clash_is_named(send, period, keys):
    send([keys[0], 1, "-", "D"], [keys[0], 2, "-", "N"], [keys[0], 3, "-", "D"])

    answer = send(*([keys[0], day, "-", "N"] for day in range(5)))

    assert answer.status_code == 409
    assert answer.json()["clashes"] == [[keys[0], 1], [keys[0], 3]]
    assert answer.json()["already_so"] == [[keys[0], 2]]
    assert answer.json()["state"]["cells"][keys[0]][:5] == list("NDNDN")
    assert draft_of(period).cells[keys[0]][:5] == list("NDNDN")


def test_a_cell_that_was_changed_unseen_is_not_pinned(send, period, keys):
    send([keys[0], 1, "-", "D"])

    answer = send(pins=[{"nurse": keys[0], "day": d, "pinned": True, "cell": "-"} for d in (0, 1)])

    assert answer.json()["clashes"] == [[keys[0], 1]]
    assert draft_of(period).pins == {keys[0]: [0]}


def test_a_cell_that_was_pinned_unseen_is_not_changed(send, period, keys):
    send(pins=[{"nurse": keys[0], "day": day, "pinned": True} for day in (0, 1)])

    answer = send([keys[0], 0, "-", "D"], [keys[0], 1, "-", "D"], seen_pins=[[keys[0], 0]])

    assert answer.json()["clashes"] == [[keys[0], 1]]
    assert draft_of(period).cells[keys[0]][:2] == ["D", "-"]


def test_a_tool_changes_all_its_cells_or_none_and_drops_their_pins(send, period, head, keys):
    send([keys[0], 1, "-", "D"], pins=[{"nurse": keys[0], "day": 0, "pinned": True}])
    changes = [Change(keys[0], day, "-", "N") for day in (0, 1)]

    with pytest.raises(Refusal, match="just changed Nurse 01, Tue 5 Jan"):
        EditableRoster.of(period).edit_all(head, changes)

    assert (draft_of(period).cells[keys[0]][0], draft_of(period).pins) == ("-", {keys[0]: [0]})
    EditableRoster.of(period).edit_all(head, changes[:1])
    assert draft_of(period).pins == {keys[0]: []}


def test_an_edit_sent_twice_is_applied_once(send, period, keys):
    answers = [send([keys[0], 0, "-", "D"]) for _ in range(2)]

    assert [answer.status_code for answer in answers] == [200, 200]
    assert draft_of(period).revision == 1
    assert [said(entry) for entry in period.audit.all()] == [
        "Edited the draft: Nurse 01, Mon 4 Jan: off to D"
    ]


def test_an_edit_sent_again_does_not_undo_what_a_colleague_did_since(send, period, keys):
    changes = [keys[0], 0, "-", "D"], [keys[0], 1, "-", "D"]
    mine = {"pins": [{"nurse": keys[0], "day": 2, "pinned": True}], "window": "a", "number": 1}
    send(*changes, **mine)
    unpin = {"nurse": keys[0], "day": 2, "pinned": False}
    send([keys[0], 0, "D", "-"], pins=[unpin], window="b", number=1)

    again = send(*changes, **mine).json()

    assert (again["clashes"], again["already_so"]) == ([[keys[0], 0], [keys[0], 2]], [])
    assert (draft_of(period).cells[keys[0]][:2], draft_of(period).revision) == (["-", "D"], 2)
    assert send(changes[0], window="a", number=2).status_code == 200


def test_pins_are_set_and_lifted(send, period, keys):
    send(pins=[{"nurse": keys[1], "day": day, "pinned": True} for day in (3, 1, 2)])
    send(pins=[{"nurse": keys[1], "day": 2, "pinned": False}])

    assert draft_of(period).pins == {keys[1]: [1, 3]}


@pytest.mark.parametrize("cell", ["X", "", "D+D", "D:boss", "D+", "\0"])
def test_a_cell_of_unknown_shifts_or_levels_is_refused_by_its_place(send, period, keys, cell):
    answer = send([keys[0], 0, "-", cell])

    assert answer.status_code == 400
    assert answer.json()["refusal"].startswith("Nurse 01, Mon 4 Jan: ")
    assert draft_of(period).cells == {}


@pytest.mark.parametrize("day", [-1, 14, 10**30, "soon"])
def test_a_day_outside_the_period_is_refused(send, period, keys, day):
    assert send([keys[0], day, "-", "D"]).status_code == 400
    assert draft_of(period).cells == {}


def test_a_nurse_of_another_ward_is_refused(send, period):
    assert send(["n999999", 0, "-", "D"]).status_code == 400
    assert draft_of(period).cells == {}


def test_a_double_that_the_ward_does_not_allow_is_saved_as_a_broken_rule(send, keys):
    state = send([keys[0], 0, "-", "D+N"]).json()["state"]

    assert state["cells"][keys[0]][0] == "D+N"
    assert [found["cells"] for found in state["findings"] if found["cells"]] == [[[keys[0], 0]]]


def test_an_archived_shift_and_an_unmet_request_are_named_in_the_wards_words(
    send, period, ward, keys
):
    ward.policies.create(kind="requests", must=False)
    period.requests.create(nurse=ward.nurses.last(), date=period.start)
    send([keys[0], 0, "-", "N"])
    ward.shifts.filter(key="N").update(archived=True)

    state = send([keys[3], 0, "-", "D"]).json()["state"]

    assert [found["sentence"] for found in state["findings"] if found["cells"]] == [
        "Nurse 01, Mon 4 Jan: the shift “Night” is archived",
        "Nurse 04 asked for “Day off on Mon 4 Jan”",
    ]


def test_cells_follow_when_levels_are_introduced(send, ward, keys):
    send([keys[0], 0, "-", "D"])
    ward.nurses.update(level=ward.skills.create(code="RN", name="Registered nurse"))

    state = send([keys[0], 1, "-", "D"]).json()["state"]

    assert state["cells"][keys[0]][:3] == ["D:RN", "D:RN", "-"]


def test_polling_is_answered_with_a_state_only_when_there_is_a_newer_one(
    send, period, head, signed_in, keys
):
    send([keys[0], 0, "-", "D"])
    url = reverse("grid", args=[period.pk])

    assert signed_in(head).get(url, {"seen": 1}).status_code == 204
    assert signed_in(head).get(url, {"seen": 0}).json()["state"]["changed_by"] == "head"


def test_queries_do_not_grow_with_the_ward(send, period, ward, head, signed_in, keys):
    client = signed_in(head)

    def count(day):
        with CaptureQueriesContext(connection) as queries:
            assert client.get(reverse("roster", args=[period.pk])).status_code == 200
            assert send([keys[0], day, "-", "D"]).status_code == 200
        return len(queries)

    count(0)
    few = count(1)
    for number in range(5, 15):
        nurse = ward.nurses.create(name=f"Nurse {number:02}")
        nurse.leave.create(first_day=period.start, last_day=period.start, status="approved")
        period.requests.create(nurse=nurse, date=period.end)
        period.carryovers.create(nurse=nurse, last_days=["N", "-"])

    assert count(2) == few
