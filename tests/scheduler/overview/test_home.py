from django.urls import reverse

from tests.scheduler.publishing.rosters import follow, queries_of, release, words
from wards.models import User, Ward


def test_an_administrator_without_a_ward_is_shown_how_to_begin(signed_in, administrator):
    assert f'href="{reverse("ward-new")}"' in signed_in(administrator).get("/").text


def test_an_account_without_a_role_is_told_whom_to_ask(signed_in, ward):
    page = words(signed_in(User.objects.create_user("new")).get("/"))
    assert "ask your head nurse" in page
    assert ward.name not in page


def test_a_nurse_goes_straight_to_their_shifts(signed_in, nurse):
    client, own = signed_in(nurse.user), reverse("my-shifts", args=[nurse.ward_id])
    assert client.get("/").url == own
    assert client.get(reverse("ward", args=[nurse.ward_id])).url == own


def test_a_head_nurse_sees_no_periods_of_a_ward_in_which_they_only_work(
    signed_in, period, nurse, outsider
):
    period.ward.nurses.filter(pk=nurse.pk).update(user=outsider)
    page = words(signed_in(outsider).get("/"))
    assert "Ward 9 No period yet." in page
    assert page.endswith("Ward 4 My shifts")
    release(period)
    assert words(signed_in(outsider).get("/")).endswith("Ward 4 1 new notice My shifts")


def test_it_lists_the_periods_that_are_not_over_with_roster_and_pdf(at, signed_in, head, period):
    at("2027-01-20T12:00Z")
    running = follow(period)
    coming = follow(running)
    release(running)
    page = signed_in(head).get("/")
    [card] = page.context["cards"]
    assert [progress.period for progress in card.periods] == [running, coming]
    assert card.pressing.step.label == "Ask for wishes"
    assert reverse("roster-pdf", args=[running.pk]) in page.text
    assert reverse("roster-pdf", args=[coming.pk]) not in page.text


def test_queries_do_not_grow_with_wards_or_periods(signed_in, administrator, period):
    client, pages = signed_in(administrator), ["/", reverse("ward", args=[period.ward_id])]
    release(period)
    before = [queries_of(client, page) for page in pages]
    for _number in range(3):
        Ward.objects.create(name="Another").periods.create(start=period.start, days=7)
        period = follow(period)
        release(period)
    assert [queries_of(client, page) for page in pages] == before
