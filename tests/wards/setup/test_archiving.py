"""Archiving takes no demand away unasked, and a ward hears of demand that rosters ignore."""

import datetime

import pytest
from django.urls import reverse

from tests.scheduler.publishing.rosters import release, words
from tests.wards.policies.lines import set_policy
from wards.demand import demand_lines, lost_parts
from wards.presets import create_ward
from wards.problems import ProblemInputs, missing_setup
from wards.problems.warnings import setup_warnings


@pytest.fixture
def ward(db):
    ward = create_ward("milad", "Ward 4")
    for number in range(12):
        ward.nurses.create(name=f"Nurse {number:02}")
    return ward


@pytest.fixture
def hit(ward):
    """As the earlier release left a ward that archived Long."""
    ward.shifts.filter(key="L").update(archived=True)
    ward.dayparts.filter(key__in="ME").update(archived=True)
    return ward


def needed(ward):
    return {n.day_part: n.minimum[0] for n in demand_lines(ward, [datetime.date(2027, 1, 4)])}


def archive(visit, ward, key):
    return visit("shift", ward.shifts.get(key=key).pk).press(action="archive")


def notes(period):
    return [note.text for note in setup_warnings(ProblemInputs.of(period)).notes]


@pytest.mark.parametrize("key", "LME")
def test_demand_stays_while_any_shift_staffs_it(ward, visit, key):
    archive(visit, ward, key)
    assert needed(ward) == {"M": 5, "E": 2, "N": 1}


def test_demand_goes_with_its_last_shift_and_returns_with_any(ward, visit):
    archive(visit, ward, "M")
    assert (
        "No other shift staffs Morning" in visit("shift", ward.shifts.get(key="L").pk).response.text
    )
    assert archive(visit, ward, "L").messages == [
        "Archived the shift Long, with the demand for Morning."
    ]
    assert (needed(ward), lost_parts(ward)) == ({"E": 2, "N": 1}, [])
    visit("shifts").press(restore=ward.shifts.get(key="M").pk)
    assert needed(ward) == {"M": 5, "E": 2, "N": 1}


def test_a_part_archived_by_hand_stays_so(ward, visit):
    visit("shifts").press(archive_part=ward.dayparts.get(key="E").pk)
    archive(visit, ward, "L")
    assert lost_parts(ward) == []
    visit("shifts").press(restore=ward.shifts.get(key="L").pk)
    assert needed(ward) == {"M": 5, "N": 1}


def test_a_shift_is_not_restored_beside_a_namesake(ward, visit):
    archive(visit, ward, "L")
    ward.shifts.filter(key="M").update(name="long")
    assert visit("shifts").press(restore=ward.shifts.get(key="L").pk).messages == [
        "Another shift is called Long now. Rename one of them first."
    ]


def test_a_ward_that_lost_demand_is_told_wherever_it_looks(hit, period, head, signed_in):
    client = signed_in(head)
    pages = [reverse(name, args=[hit.pk]) for name in ("ward", "shifts", "demand")]
    for url in (*pages, *(reverse(name, args=[period.pk]) for name in ("roster", "publish"))):
        assert client.get(url).text.count("was archived along with another shift") == 2, url
    client.post(reverse("generate", args=[period.pk]))
    assert not period.jobs.exists()
    assert setup_warnings(ProblemInputs.of(period)).demand_unchecked


@pytest.mark.parametrize("choice", ["", "restore_part", "archive_part"])
def test_a_version_made_without_the_demand_never_says_that_no_rule_is_broken(
    hit, period, head, signed_in, visit, choice
):
    hit.policies.all().delete()
    release(period, ["N" * 14, *["-" * 14] * 11])
    for part in lost_parts(hit) if choice else ():
        visit("shifts").press(**{choice: part.pk})

    client, unchecked = signed_in(head), choice != "archive_part"
    listed = words(client.get(reverse("versions", args=[period.pk])))
    opened = client.get(reverse("version", args=[period.pk, 1]))
    checked = words(client.get(reverse("imported", args=[period.pk, 1])))
    published = words(client.get(reverse("published", args=[period.pk])))

    for text in (listed, words(opened), checked, published):
        assert ("Not checked against the demand for Morning and Evening" in text) is unchecked
    assert ("No broken rules" in listed) is ("No rule is broken" in checked) is not unchecked
    assert ("data-demand-unchecked" in opened.text) is unchecked


def test_lost_demand_is_restored_or_kept_archived_with_one_press(hit, visit):
    morning, evening = lost_parts(hit)
    visit("shifts").press(restore_part=morning.pk).press(archive_part=evening.pk)
    assert (needed(hit), missing_setup(hit)) == ({"M": 5, "N": 1}, [])


def test_unticking_the_last_shift_of_a_part_is_announced(ward, period, visit):
    night = ward.shifts.get(key="N")
    page = visit("shift", night.pk).send("form", "save", covers=[ward.dayparts.get(key="E").pk])
    assert page["unstaffed"] == [
        "Night has demand, but no shift staffs it. Tick it in a shift, or archive it."
    ]
    ward.demands.filter(day_part__key="N").update(minimum=0, preferred=1)
    assert notes(period) == [
        "“Night” has a preferred number, but no shift staffs that part of the day."
    ]
    assert setup_warnings(ProblemInputs.of(period)).demand_unchecked


def test_archiving_a_level_names_the_demand_and_policy_that_go(ward, period, levels, visit):
    ward.demands.create(day_part=ward.dayparts.get(key="N"), skill=levels[0], minimum=1)
    set_policy(ward, "senior_by_level", count=1, level="RN")
    page = visit("skill", levels[0].pk).send(
        "archiving", "archive", heir=levels[1].pk, demand="drop"
    )
    assert page.messages == [
        "The policy “Senior on each shift” names Registered nurse, so it is no longer checked. "
        "Edit it.",
        "Archived Registered nurse. Its nurses are now Aide. Its demand was removed: "
        "Night, Registered nurse, Every day: at least 1.",
    ]
    assert notes(period) == [
        "Check the policy “Senior on each shift”. It is not checked, since its level is no "
        "longer in use."
    ]


def test_a_year_without_holidays_is_announced_until_the_ward_adds_its_own(ward, visit):
    ward.holiday_country = "LK"
    ward.save()
    period = ward.periods.create(start=datetime.date(2090, 1, 2), days=28)
    warning = (
        "No public holidays are known for Sri Lanka in 2090. "
        "Add the missing ones as the ward’s own, or they count as ordinary days."
    )
    assert notes(period) == [warning]
    assert visit("calendar")["lacking"][-1] == warning
    ward.holidays.create(date=datetime.date(2090, 2, 4), name="Independence Day")
    assert notes(period) == []
