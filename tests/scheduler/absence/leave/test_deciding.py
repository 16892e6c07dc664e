import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from scheduler.models import Publication
from tests.wards.clock import jan
from tests.wards.notices.notices import told, told_once
from tests.wards.trail import said


@pytest.fixture
def post(ward, head, signed_in):
    url = reverse("leave", args=[ward.pk])
    return lambda **data: signed_in(head).post(url, data, follow=True)


@pytest.fixture
def leave(nurse):
    return nurse.leave.create(first_day=jan(5), last_day=jan(6), reason="A wedding")


@pytest.fixture
def short_on_5_jan(ward):
    ward.demands.create(day_part=ward.dayparts.first(), date=jan(5), minimum=3)


def status_of(leave):
    leave.refresh_from_db()
    return leave.status


@pytest.mark.parametrize("action", ["approve", "decline"])
def test_a_decision_reaches_the_nurse_once_with_its_reply(ward, nurse, leave, post, action):
    post(action=action, leave=leave.pk, reply="See you")
    assert "Nothing was changed" in post(action=action, leave=leave.pk).text
    notice = told_once(nurse)
    assert status_of(leave) == f"{action}d"
    assert (notice.subject, notice.text) == (f"Your leave is {action}d: 5 to 6 Jan 2027", "See you")
    assert said(ward.audit.get()) == f"{action.title()}d leave for Nurse 01, 5 to 6 Jan 2027"


@pytest.mark.usefixtures("short_on_5_jan")
def test_leave_that_breaks_cover_is_approved_only_after_the_warning(leave, post):
    page = post(action="approve", leave=leave.pk, reply="See you")
    assert "Tue 5 Jan needs 4 nurses; 1 is on leave" in page.text
    assert 'value="See you"' in page.text
    assert status_of(leave) == "requested"
    post(action="approve", leave=leave.pk, despite_cover="")
    assert status_of(leave) == "approved"


def test_approving_the_only_seniors_leave_names_the_policy_in_the_way(ward, nurse, leave, post):
    ward.nurses.filter(pk=nurse.pk).update(seniority=5)
    ward.policies.create(kind="senior_by_years")
    warning = post(action="approve", leave=leave.pk)
    assert "Tue 5 Jan needs 2 nurses (Senior on each shift); 1 is on leave" in warning.text
    page = post(action="approve", leave=leave.pk, despite_cover="")
    assert "or more” (Must, everyone): No roster can keep this. Tue 5 Jan needs 2" in page.text


@pytest.mark.usefixtures("short_on_5_jan")
def test_entered_leave_is_warned_of_again_when_its_days_change(nurse, post):
    entry = {"action": "enter", "nurse": nurse.pk, "first_day": "2027-01-05"}
    seen = post(**entry).context["form"].fingerprint()
    assert len(post(**entry, last_day="2027-01-09", despite_cover=seen).context["short"]) == 1
    assert not nurse.leave.exists()
    post(**entry, despite_cover=seen)
    assert nurse.leave.get().status == "approved"


def test_an_approval_taken_back_waits_again(nurse, leave, post):
    post(action="approve", leave=leave.pk)
    post(action="take-back", leave=leave.pk)
    assert status_of(leave) == "requested"
    assert told(nurse)[0].subject == "Your leave is no longer approved: 5 to 6 Jan 2027"


def test_approving_leave_in_a_published_period_links_to_its_roster(period, leave, post):
    version = period.versions.create(
        number=1, snapshot_data={}, cells={}, broken_rules=0, unmet_wishes=0
    )
    Publication.objects.create(version=version)
    page = post(action="approve", leave=leave.pk)
    assert "The roster for 4 to 17 Jan 2027 is already published" in page.text
    assert f'<a href="{reverse("roster", args=[period.pk])}">Open the roster</a>' in page.text


def test_another_wards_nurse_and_leave_are_out_of_reach(outsider, post):
    stranger = outsider.led_wards.get().nurses.create(name="Nurse 99")
    theirs = stranger.leave.create(first_day=jan(5), last_day=jan(5))
    post(action="approve", leave=theirs.pk)
    page = post(action="enter", nurse=stranger.pk, first_day="2027-01-08")
    assert list(page.context["form"].errors) == ["nurse"]
    assert status_of(theirs) == "requested"


def test_the_page_takes_as_many_queries_for_more_requests(ward, head, signed_in):
    client, counts = signed_in(head), []
    for nurse in ward.nurses.all():
        nurse.leave.create(first_day=jan(5), last_day=jan(6))
        nurse.leave.create(first_day=jan(8), last_day=jan(8), status="approved")
        with CaptureQueriesContext(connection) as queries:
            client.get(reverse("leave", args=[ward.pk]))
        counts.append(len(queries))
    assert counts == [counts[0]] * 4
