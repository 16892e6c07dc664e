import datetime
import random

import pytest

from scheduler.rosters.changes import Change, changed
from scheduler.swaps.lapsing import SwapFinders
from solvers.evaluation import evaluate
from tests.scheduler.publishing.rosters import LEGAL, follow, release
from tests.scheduler.swaps.offers import proposals, takers
from tests.wards.clock import jan
from wards.problems import take_snapshot
from wards.setup.skills import add_skill


def on_leave(nurse, first, last):
    nurse.leave.create(first_day=jan(first), last_day=jan(last), status="approved")


def test_those_who_are_free_can_take_a_shift_and_those_at_work_can_trade(published, staff):
    found = proposals(published, staff[0], 0)
    assert takers(published, staff[0], 0) == ["Nurse 03", "Nurse 04"]
    assert [(each.colleague.name, each.back.day) for each in found if each.back] == [
        ("Nurse 02", 0),
        *((name, day) for name in ("Nurse 03", "Nurse 04") for day in range(7, 14)),
    ]


def test_leave_rest_and_leaving_rule_colleagues_out(ward, published, staff):
    ward.policies.create(kind="minimum_rest")
    assert takers(published, staff[1], 6) == ["Nurse 04"]  # Nurse 03 works the next morning.
    on_leave(staff[2], 4, 4)
    ward.nurses.filter(pk=staff[3].pk).update(archived=True, last_day=jan(31))
    assert takers(published, staff[0], 0) == []


def test_a_shift_cannot_move_from_one_day_of_leave_to_another(published, staff):
    on_leave(staff[0], 10, 16)
    assert {each.back.day for each in proposals(published, staff[0], 6) if each.back} == {13}


def test_a_rule_that_is_broken_elsewhere_stops_no_swap(published, staff):
    on_leave(staff[2], 17, 17)
    assert takers(published, staff[0], 0) == ["Nurse 03", "Nurse 04"]


def test_the_next_periods_published_days_count(ward, published, staff):
    ward.policies.create(kind="minimum_rest")
    assert takers(published, staff[3], 13) == ["Nurse 01", "Nurse 02"]
    release(follow(published))
    assert takers(published, staff[3], 13) == ["Nurse 02"]


def test_the_published_last_days_count_before_the_head_nurse_takes_them(ward, published, staff):
    ward.policies.create(kind="minimum_rest")
    following = follow(published)
    release(following, (LEGAL[0], LEGAL[2], LEGAL[1], LEGAL[3]))
    assert takers(following, staff[0], 0) == ["Nurse 02"]
    release(published, (LEGAL[0], "NNNNNNN------N", LEGAL[2], "-------NNNNNN-"))
    assert takers(following, staff[0], 0) == ["Nurse 04"]


def test_a_shift_keeps_its_level(ward, period, staff):
    rn, aide = (add_skill(ward, name, is_level=True) for name in ("RN", "Aide"))
    ward.nurses.filter(pk__in=[staff[1].pk, staff[3].pk]).update(level=aide)
    for part, level in zip(ward.dayparts.all(), (rn, aide), strict=True):
        part.demands.update(skill=level)
    release(period)
    assert takers(period, staff[0], 0) == ["Nurse 03"]
    night = next(each for each in proposals(period, staff[1], 0) if not each.back)
    assert (night.colleague.name, night.gives[0].title) == ("Nurse 03", "Night as Aide")

    ward.nurses.update(works_below_level=False)
    assert takers(period, staff[1], 0) == ["Nurse 04"]


def test_a_double_is_offered_whole_or_by_halves_and_a_half_can_make_one(ward, period, staff):
    ward.doubles.create(first=ward.shifts.first(), second=ward.shifts.last())
    release(period, (["D+N", *"DDDDDD-------"], "-NNNNNN-------", *LEGAL[2:]))
    halves = [proposals(period, staff[0], 0, part)[0].changes for part in range(3)]
    assert [(own.after, theirs.after) for own, theirs in halves] == [
        ("-", "D+N"),
        ("N", "D"),
        ("D", "N"),
    ]
    assert proposals(period, staff[0], 1)[0].changes[1] == Change(staff[1].key, 1, "N", "D+N")


def test_shifts_that_have_begun_are_neither_offered_nor_asked_for(published, staff, clock):
    clock(days=35)  # Noon on Tuesday 5 January.
    finder = SwapFinders()[published]
    assert [bool(finder.pieces(nurse.key, 1)) for nurse in staff[:2]] == [False, True]
    backs = [
        (each.colleague.name, each.back.day)
        for each in proposals(published, staff[2], 7)
        if each.back
    ]
    assert backs[0] == ("Nurse 01", 2)
    assert ("Nurse 02", 1) in backs


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_the_list_is_what_the_evaluator_allows_of_all_conceivable_swaps(ward, period, staff, seed):
    rng, ward_days = random.Random(seed), range(period.days)
    for kind in ("minimum_rest", "hours_in_seven_days"):
        ward.policies.create(kind=kind)
    staff[1].leave.create(
        first_day=(free := period.start + datetime.timedelta(rng.randrange(14))),
        last_day=free,
        status="approved",
    )
    cells = {nurse.key: ["-"] * period.days for nurse in staff}
    ward.demands.update(minimum=0)
    problem = take_snapshot(period).problem
    for _try in range(50):
        change = (rng.choice(list(cells)), rng.choice(ward_days), "", rng.choice("DN"))
        if evaluate(problem, tried := changed(cells, [change])).legal:
            cells = tried
    release(period, list(cells.values()))
    me = staff[0].key
    day = rng.choice([day for day in ward_days if cells[me][day] != "-"])

    def is_legal(other, back):
        days = {day} if back is None else {day, back}
        if back != day and (
            cells[other][day] != "-" or (back is not None and cells[me][back] != "-")
        ):
            return False
        if back is not None and cells[other][back] in ("-", cells[me][back]):
            return False
        swapped = [(a, d, "", cells[b][d]) for d in days for a, b in ((me, other), (other, me))]
        return evaluate(problem, changed(cells, swapped)).legal

    expected = [
        (other.key, back)
        for other in staff[1:]
        for back in (None, *ward_days)
        if is_legal(other.key, back)
    ]
    found = proposals(period, staff[0], day)
    assert [(each.colleague.key, each.back and each.back.day) for each in found] == expected
    assert expected
