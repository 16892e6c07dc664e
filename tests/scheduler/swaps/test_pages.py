import re

import pytest
from django.template.loader import render_to_string
from django.urls import reverse

from scheduler.models import Swap
from scheduler.swaps import steps
from tests.scheduler.publishing.rosters import LEGAL, draw, queries_of, words
from tests.scheduler.swaps.offers import agreed, ask, lines
from tests.wards.clock import jan
from tests.wards.notices.notices import told


@pytest.fixture
def url(ward):
    return lambda name, query="": reverse(name, args=[ward.pk]) + query


@pytest.fixture
def monday(url, published):
    return url("swap-offer", "?date=2027-01-04")


def test_each_step_is_linked_from_where_its_person_begins(
    url, monday, published, signed_in, staff, head
):
    def links(user, page):
        found = re.findall(
            r'<a [^>]*href="([^"]+)"[^>]*>([^<]+)</a>', signed_in(user).get(page).text
        )
        return {(text.strip(), address) for address, text in found}

    assert ("Swap", monday) in links(staff[0].user, url("my-shifts"))
    swap = ask(published, staff[0], 0, staff[2])
    waiting = ("1 swap waits for your answer", url("my-swaps"))
    assert waiting in links(staff[2].user, url("my-shifts"))
    steps.accept(swap, None)
    for page in ("/", f"/wards/{published.ward_id}/"):
        assert ("1 swap waits for you", url("swaps")) in links(head, page)
    steps.approve(swap, head)
    assert "Your swap is approved" in signed_in(staff[0].user).get(url("my-shifts")).text


def test_the_offer_page_says_nothing_of_those_who_cannot(monday, signed_in, staff):
    staff[2].leave.create(first_day=jan(4), last_day=jan(4), status="approved")
    page = words(signed_in(staff[0].user).get(monday))
    assert "Give it away Nurse 04 no account: ask in person too Swap it for another" in page
    assert "Nurse 03" not in page


def test_a_choice_that_has_gone_stale_keeps_the_rest_of_the_form(monday, signed_in, staff):
    staff[2].leave.create(first_day=jan(4), last_day=jan(4), status="approved")
    data = {"ask": [staff[2].key, staff[3].key], "note": "<b>Dentist</b>"}
    page = signed_in(staff[0].user).post(monday, data)
    assert "Nobody was asked" in page.text
    assert f'value="{staff[3].key}" checked' in page.text
    assert "&lt;b&gt;Dentist" in page.text


@pytest.mark.parametrize("data", [{}, {"ask": "n0/x"}, {"ask": "\0", "note": "x" * 201}])
def test_bad_input_asks_nobody(monday, signed_in, staff, data):
    assert 'role="alert"' in signed_in(staff[0].user).post(monday, data).text
    assert not Swap.objects.exists()


@pytest.mark.parametrize(
    "date", ["x", "2027-01-11", "2027-01-18", "0001-01-01", "2027-01-04&shifts=N"]
)
def test_only_ones_own_published_shifts_can_be_offered(url, published, signed_in, staff, date):
    page = signed_in(staff[0].user).get(url("swap-offer", f"?date={date}"), follow=True)
    assert "That shift cannot be offered" in page.text


@pytest.mark.parametrize(("who", "action"), [(0, "accept"), (1, "decline"), (2, "withdraw")])
def test_each_nurse_takes_only_their_own_steps(url, published, signed_in, staff, who, action):
    data = {"swap": ask(published, staff[0], 0, staff[2]).pk, "action": action}
    assert signed_in(staff[who].user).post(url("my-swaps"), data).status_code == 404
    assert Swap.objects.get().status == "asked"


def test_a_colleague_who_declines_is_not_spoken_of_as_another(url, published, signed_in, staff):
    data = {"swap": ask(published, staff[0], 0, staff[2]).pk, "action": "decline"}
    assert "You declined" in signed_in(staff[2].user).post(url("my-swaps"), data, follow=True).text
    assert "Declined by the colleague" in signed_in(staff[0].user).get(url("my-swaps")).text


def test_another_wards_head_nurse_cannot_approve(published, staff, signed_in, outsider):
    data = {"swap": agreed(published, staff[0], 0, staff[2]).pk, "action": "approve"}
    own = reverse("swaps", args=[outsider.led_wards.get().pk])
    assert signed_in(outsider).post(own, data).status_code == 404


def test_only_the_head_nurse_reads_why_a_swap_lapsed(url, published, signed_in, staff, head):
    agreed(published, staff[0], 0, staff[2])
    staff[2].restrictions.create(shift=published.ward.shifts.first())

    own = words(signed_in(staff[0].user).get(url("my-swaps")))

    assert "It no longer fits the ward" in own
    assert "Cannot work" not in own + told(staff[0])[0].text
    assert "Nurse 03, Mon 4 Jan: works Day (Cannot work Day)" in words(
        signed_in(head).get(url("swaps"))
    )


def test_the_head_nurse_sees_hours_wishes_and_clashing_edits(
    url, published, signed_in, staff, head
):
    published.ward.policies.create(kind="requests", must=False)
    for nurse in (staff[0], staff[2]):
        published.requests.create(nurse=nurse, date=jan(9))
    agreed(published, staff[0], 5, staff[2])
    draw(published, (*LEGAL[:2], "-----N-DDDDDDD", LEGAL[3]))

    page = words(signed_in(head).get(url("swaps")))

    assert "01 Nurse 03 Hours 84 → 72 84 → 96 Contract 80 80 Nights 0 0 Weekends 1 1 → 2" in page
    assert "Wish met Nurse 01:" in page
    assert "Wish lost Nurse 03:" in page
    assert "Nurse 03, Sat 9 Jan keeps its unpublished edit" in page


def test_approving_what_was_withdrawn_meanwhile_says_so(url, published, signed_in, staff, head):
    data = {"swap": agreed(published, staff[0], 0, staff[2]).pk}
    signed_in(staff[0].user).post(url("my-swaps"), data | {"action": "withdraw"})
    page = signed_in(head).post(url("swaps"), data | {"action": "approve"}, follow=True)
    assert "settled meanwhile: Withdrawn." in page.text
    assert lines(published) == list(LEGAL)


def test_the_note_counts_what_waits_and_has_not_begun(ward, published, staff, clock):
    def note():
        return render_to_string("swaps/waiting.html", {"ward": ward})

    ask(published, staff[0], 2, staff[2])
    assert note().strip() == ""
    for day in (0, 1):
        agreed(published, staff[0], day, staff[2])
    assert "2 swaps wait for you" in note()
    clock(days=34)
    assert "1 swap waits for you" in note()
    ward.nurses.filter(pk=staff[2].pk).update(archived=True)
    assert note().strip() == ""


def test_more_swaps_take_no_more_queries(url, monday, published, signed_in, staff, head):
    nurse = signed_in(staff[0].user)
    pages = [(nurse, monday), (nurse, url("my-swaps")), (signed_in(head), url("swaps"))]
    agreed(published, staff[0], 0, staff[2])
    few = [queries_of(*page) for page in pages]
    agreed(published, staff[0], 1, staff[2])
    ask(published, staff[0], 0, staff[3])
    ask(published, staff[2], 8, staff[0])
    assert [queries_of(*page) for page in pages] == few


@pytest.mark.parametrize(
    ("action", "outcome"), [("approve", "is published."), ("decline", "is declined.")]
)
def test_a_decision_names_the_nurse_whom_no_notice_reaches(
    url, published, signed_in, staff, head, action, outcome
):
    data = {"swap": ask(published, staff[0], 0, staff[3]).pk, "action": action, "vouched": "on"}

    page = words(signed_in(head).post(url("swaps"), data, follow=True))

    assert f"The swap {outcome} Nurse 01 will see a notice on next opening Wardroster" in page
    assert "Not told: Nurse 04 (no account or email). Ring them." in page


def test_a_nurse_hears_that_her_offer_did_not_reach_a_colleague(monday, signed_in, staff):
    page = signed_in(staff[0].user).post(monday, {"ask": [staff[3].key]}, follow=True)
    assert "Not told: Nurse 04. Ring them." in words(page)


def test_the_card_shows_leave_that_either_nurse_asks_for_on_a_day_they_would_gain(
    url, published, signed_in, staff, head
):
    agreed(published, staff[0], 1, staff[2], 8)
    staff[2].leave.create(first_day=jan(5), last_day=jan(6))
    staff[0].leave.create(first_day=jan(12), last_day=jan(12))
    staff[0].leave.create(first_day=jan(5), last_day=jan(5))
    staff[2].leave.create(first_day=jan(5), last_day=jan(5), status="declined")

    (card,) = signed_in(head).get(url("swaps")).context["waiting"]

    assert card.waiting_leave == [
        "Nurse 03 has asked for leave (5 to 6 Jan 2027), and would work on Tue 5 Jan.",
        "Nurse 01 has asked for leave (12 Jan 2027), and would work on Tue 12 Jan.",
    ]
    assert card.waiting_leave[0] in words(signed_in(head).get(url("swaps")))
