import threading

import pytest
from django.db import connection

from scheduler.agency.booking import add_agency_shift
from scheduler.models import Publication, Swap
from scheduler.rosters.drafts import draft_of
from scheduler.swaps import steps
from scheduler.swaps.proposals import Piece
from tests.scheduler.publishing.rosters import LEGAL, SWAPPED_EARLY, release
from tests.scheduler.swaps.offers import agreed, ask, lines, subjects
from tests.wards.clock import jan
from tests.wards.notices.notices import told
from tests.wards.trail import said
from wards.refusal import Refusal

MONDAY = Piece(0, ("D",))
TRADE = "Nurse 03 takes Mon 4 Jan, Day 07:00–19:00, and Nurse 01 takes Tue 12 Jan, Day 07:00–19:00"


def test_an_approved_swap_is_published_told_and_recorded(published, staff, head):
    swap = agreed(published, staff[0], 0, staff[2], 8)
    assert lines(published) == list(LEGAL)

    steps.approve(swap, head, "Enjoy")

    assert lines(published) == ["-DDDDDD-D-----", LEGAL[1], "D------D-DDDDD", LEGAL[3]]
    assert draft_of(published).cells == published.versions.get(origin="swapped").cells
    both = ["Your shifts for 4 to 17 Jan 2027 have changed", "Your swap is approved"]
    assert [subjects(nurse) for nurse in staff] == [
        ["Nurse 03 accepted your swap", *both],
        [],
        ["Nurse 01 asks you for a swap", *both],
        [],
    ]
    assert told(staff[0])[0].text == f"{TRADE}.\nEnjoy"
    assert [said(entry) for entry in published.audit.all()[:3]] == [
        f"Published version 2: Swap: {TRADE}",
        f"Accepted a swap: {TRADE}",
        f"Asked for a swap: {TRADE}",
    ]


def test_each_step_taken_twice_happens_once(published, staff, head):
    swap = ask(published, staff[0], 0, staff[2])
    assert steps.ask(published, staff[0], MONDAY, [staff[2].key]) == []
    for step in (steps.accept, steps.accept, steps.approve, steps.approve):
        step(swap, head)
    assert (Publication.objects.count(), staff[0].notices.count()) == (2, 3)


@pytest.mark.parametrize(
    ("step", "status", "who", "subject"),
    [
        (steps.decline, "declined", 0, "Nurse 03 declined your swap"),
        (steps.withdraw, "withdrawn", 2, "Nurse 01 withdrew a swap"),
        (steps.refuse, "refused", 2, "The head nurse declined your swap"),
    ],
)
def test_a_swap_that_was_called_off_cannot_be_approved(
    published, staff, step, status, who, subject
):
    swap = agreed(published, staff[0], 0, staff[2], 8)
    step(swap, None)
    assert steps.approve(swap, None).status == status
    assert (lines(published), subjects(staff[who])[-1]) == (list(LEGAL), subject)
    assert told(staff[who])[0].text == f"The offer was: {TRADE}."


def test_only_a_colleague_without_an_account_can_be_vouched_for(published, staff):
    has_account, has_none = steps.ask(published, staff[0], MONDAY, [n.key for n in staff[2:]])
    assert list(Swap.objects.for_the_head()) == [has_none]
    assert steps.approve(has_account, None, vouched=True).status == "asked"
    assert steps.approve(has_none, None).status == "asked"

    assert steps.approve(has_none, None, vouched=True).status == "approved"

    has_account.refresh_from_db()
    assert (has_account.status, has_account.lapse) == ("lapsed", "overtaken")
    assert subjects(staff[2])[-1] == "A swap has lapsed"


def test_nobody_is_asked_if_one_of_the_chosen_cannot(published, staff):
    with pytest.raises(Refusal, match="not all of these"):
        steps.ask(published, staff[0], MONDAY, [staff[1].key, staff[2].key])
    with pytest.raises(Refusal, match="no longer yours"):
        steps.ask(published, staff[1], MONDAY, [staff[2].key])
    assert not Swap.objects.exists()


def test_a_nurse_has_only_so_many_swaps_open(published, staff, monkeypatch):
    monkeypatch.setattr(steps, "MOST_OPEN", 1)
    ask(published, staff[0], 0, staff[2])
    with pytest.raises(Refusal, match="at most 1 "):
        ask(published, staff[0], 1, staff[2])


@pytest.mark.parametrize("why", ["past", "outdated", "retimed", "illegal", "left"])
def test_approval_checks_again(ward, published, staff, clock, why):
    swap = agreed(published, staff[0], 0, staff[2])
    {
        "past": lambda: clock(days=34),
        "outdated": lambda: release(published, SWAPPED_EARLY),
        "retimed": lambda: ward.shifts.filter(key="D").update(start=360),
        "illegal": lambda: staff[2].leave.create(
            first_day=jan(4), last_day=jan(4), status="approved"
        ),
        "left": lambda: ward.nurses.filter(pk=staff[2].pk).update(archived=True),
    }[why]()

    swap = steps.approve(swap, None)

    assert (swap.status, swap.lapse) == ("lapsed", why.replace("retimed", "outdated"))
    assert not published.versions.filter(origin="swapped").exists()
    assert subjects(staff[0])[-1] == "A swap has lapsed"


def test_a_swap_outlives_changes_to_other_days(ward, published, staff):
    one, other = (agreed(published, staff[0], day, staff[2]) for day in (0, 1))
    add_agency_shift(published, None, jan(9), ward.shifts.first())
    assert [steps.approve(swap, None).status for swap in (one, other)] == ["approved"] * 2
    assert lines(published)[2] == "DD-----DDDDDDD"


def test_a_head_nurse_on_the_staff_is_told_what_waits(ward, published, staff):
    ward.heads.add(staff[1].user)
    agreed(published, staff[0], 0, staff[2])
    assert subjects(staff[1]) == ["A swap waits for your approval"]


@pytest.mark.django_db(transaction=True)
@pytest.mark.parametrize(("day", "lapse"), [(1, "overtaken"), (0, "illegal")])
def test_of_two_conflicting_approvals_at_once_exactly_one_is_published(
    ward, published, staff, day, lapse
):
    """Nurse 03 would work Tuesday's day shift, and also that night or the night before."""
    ward.policies.create(kind="minimum_rest")
    swaps = [agreed(published, staff[0], 1, staff[2]), agreed(published, staff[1], day, staff[2])]
    together = threading.Barrier(2)

    def click(swap):
        together.wait()
        try:
            steps.approve(swap, None)
        finally:
            connection.close()

    threads = [threading.Thread(target=click, args=[swap]) for swap in swaps]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()

    outcomes = set(Swap.objects.values_list("status", "lapse"))
    assert outcomes == {("approved", ""), ("lapsed", lapse)}
    assert published.versions.get(origin="swapped").broken_rules == 0
