"""The causes and remedies of an impossible month, and the pages that show them."""

import pytest
from django.urls import reverse

from scheduler.rosters.drafts import draft_of
from solvers.result import Result
from wards.models import Leave

SUNDAY = 6


@pytest.fixture
def visit(signed_in, head, period):
    client = signed_in(head)
    return lambda route: client.get(reverse(route, args=[period.pk])).text


def remedies(clash):
    """Without the shift of the agency nurse, which may be any on that date."""
    return [(r.sentence.partition(":")[0], r.settles_all) for r in clash.remedies]


ONE_AGENCY_SHIFT = "Book 1 agency shift, or lower the demand by one"


def test_causes_link_to_their_pages_and_each_remedy_settles_the_month(ward, inquire, on_leave):
    policy = ward.policies.create(kind="day_off_after_night")
    on_leave([1, 2], SUNDAY - 1, SUNDAY)
    [clash] = inquire().clashes
    assert {cause.link.url for cause in clash.causes} == {
        reverse("demand", args=[ward.pk]),
        reverse("leave", args=[ward.pk]),
        reverse("policy", args=[ward.pk, policy.pk]),
    }
    assert clash.irreducible
    assert sorted(remedies(clash)) == [
        (ONE_AGENCY_SHIFT, True),
        ("Change “Day off after a night” from a must to a preference", True),
        ("Move the leave of Nurse 01 (Sat 9 to Sun 10 Jan) to Sat 16 to Sun 17 Jan", True),
        ("Move the leave of Nurse 02 (Sat 9 to Sun 10 Jan) to Sat 16 to Sun 17 Jan", True),
    ]


def test_leave_is_never_moved_to_days_that_are_past(inquire, on_leave, clock):
    clock(days=37)  # Thursday 7 January
    on_leave([1, 2, 3], 8)
    [clash] = inquire().clashes
    assert [sentence for sentence, _all in remedies(clash) if "leave" in sentence] == [
        f"Take back the leave of Nurse 0{number}, Tue 12 Jan" for number in (1, 2, 3)
    ]


def test_of_two_clashes_no_single_remedy_claims_the_month(inquire, on_leave):
    on_leave([1, 2, 3], 1)
    on_leave([1, 2, 3], 8)
    report = inquire()
    assert [clash.headline[:10] for clash in report.clashes] == ["Tue 5 Jan ", "Tue 12 Jan"]
    assert remedies(report.clashes[0]) == [
        (ONE_AGENCY_SHIFT, False),
        *((f"Take back the leave of Nurse 0{n}, Tue 5 Jan", False) for n in (1, 2, 3)),
    ]
    assert (report.agency.sentence[:20], report.agency.settles_all) == (
        "Book 2 agency shifts",
        True,
    )


def test_a_clash_that_counting_misses_is_found_beside_one_that_it_sees(ward, inquire, on_leave):
    ward.policies.create(kind="day_off_after_night")
    on_leave([1, 2, 3], 1)
    on_leave([1, 2], 9, 10)
    assert [clash.headline for clash in inquire().clashes] == [
        "Tue 5 Jan needs 2 nurses; 3 are on leave",
        "Thu 14 Jan needs 2 nurses; 2 are on leave and 1 must rest after nights",
    ]


def test_a_change_that_is_not_enough_is_offered_only_with_another(inquire, on_leave):
    on_leave([1, 2, 3, 4], SUNDAY)
    report = inquire()
    sentences = [remedy.sentence for remedy in report.clashes[0].remedies]
    assert [sentence for sentence in sentences if "leave" in sentence] == [
        "Move the leave of Nurse 01 (Sun 10 Jan) to Sun 17 Jan. "
        "Move the leave of Nurse 02 (Sun 10 Jan) to Sun 17 Jan"
    ]
    assert [r.sentence[:20] for r in (*report.clashes[0].remedies, report.agency) if r][-1] == (
        "Book 2 agency shifts"
    )


def test_unpinning_takes_one_click_and_may_be_repeated(
    period, signed_in, head, inquire, visit, on_leave, edit, keys
):
    on_leave([1, 2], SUNDAY)
    edit({}, {keys[2]: [0, SUNDAY]})
    [clash] = inquire().clashes
    assert clash.headline == "Sun 10 Jan needs 2 nurses; 2 are on leave and 1 is pinned"
    assert ("Unpin Nurse 03 on Sun 10 Jan", True) in remedies(clash)
    assert "<button>Unpin</button>" in visit("clashes")
    for _ in range(2):
        url = reverse("clash-unpin", args=[period.pk])
        signed_in(head).post(url, {"nurse": keys[2], "day": SUNDAY})
    assert draft_of(period).pins == {keys[2]: [0]}


def test_the_instant_checks_show_before_generate_is_pressed(visit, on_leave):
    assert "No clash is known" in visit("clashes")
    on_leave([1, 2, 3], SUNDAY)
    for route in ("job-panel", "clashes"):
        assert "Sun 10 Jan needs 2 nurses; 3 are on leave" in visit(route)


def test_once_the_cause_is_gone_no_page_calls_the_month_impossible(inquire, visit, on_leave):
    on_leave([1, 2, 3], SUNDAY)
    inquire()
    assert "Proved impossible" in visit("job-panel")
    Leave.objects.first().delete()
    assert visit("job-panel").strip() == ""
    page = visit("clashes")
    assert ("have changed since" in page, "on leave" in page) == (True, False)


def test_names_stay_text(ward, visit, on_leave):
    on_leave([1, 2, 3], SUNDAY)
    ward.nurses.filter(name="Nurse 01").update(name="<b>01</b>")
    assert "&lt;b&gt;01&lt;/b&gt;, Sun 10 Jan" in visit("clashes")


def test_a_pin_that_gave_way_stands_in_the_way_of_no_other_remedy(
    inquire, on_leave, edit, keys, shifts
):
    on_leave([1, 2, 3], SUNDAY)
    edit({keys[0]: [shifts[0]] * 14}, {keys[0]: [SUNDAY]})
    report = inquire()
    assert report.gave_way == ["Nurse 01, Sun 10 Jan: a day off instead of Day (Pinned)"]
    assert (ONE_AGENCY_SHIFT, True) in remedies(report.clashes[1])


def test_a_proof_that_comes_after_the_time_limit_reaches_the_roster_page(
    ward, inquire, visit, on_leave, monkeypatch
):
    monkeypatch.setattr(
        "scheduler.generate.search.solve", lambda *_, **__: Result(status="unknown", seconds=600)
    )
    ward.policies.create(kind="day_off_after_night")
    on_leave([1, 2], SUNDAY - 1, SUNDAY)
    inquire()
    assert ward.periods.get().jobs.first().state == "not_found"
    assert "Proved impossible: Sun 10 Jan needs 2 nurses" in visit("job-panel")
