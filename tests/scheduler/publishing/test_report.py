import datetime

import pytest
from django.urls import reverse

from tests.scheduler.publishing.rosters import draw, follow, queries_of, release, words


@pytest.fixture
def client(signed_in, head):
    return signed_in(head)


def url_of(period):
    return reverse("report", args=[period.pk])


def test_it_gives_each_nurses_figures_with_totals_and_means(client, period, nurse):
    period.ward.holidays.create(date=datetime.date(2027, 1, 6), name="Epiphany")
    for day in (5, 12):
        period.requests.create(nurse=nurse, date=datetime.date(2027, 1, day))
    release(period)
    page = words(client.get(url_of(period)))
    assert "Nurse 01 1 of 2 50% 84 80 +4 0 1 1 Nurse 02 none made 84 80 +4 7 1 1" in page
    assert "Whole ward 1 of 2 50% 336 320 +16 14 4 2" in page
    assert "Mean per nurse 0.3 of 0.5 50% 84 80 +4 3.5 1 0.5" in page


def test_a_draft_is_marked_and_stays_out_of_the_year(client, period):
    assert "The figures appear once" in words(client.get(url_of(period)))
    draw(period)
    page = words(client.get(url_of(period)))
    assert "those of the draft" in page
    assert "No roster of this year is published yet" in page


def test_the_publication_is_reported_unless_the_draft_is_asked_for(client, period):
    release(period)
    draw(period, ["D-------------"])
    pages = [client.get(url_of(period) + query) for query in ("", "?draft")]
    assert [page.context["report"].total.minutes for page in pages] == [28 * 720, 720]


def test_the_year_adds_up_the_latest_publications_and_names_them(client, ward, period):
    old = ward.periods.create(start=datetime.date(2026, 12, 21), days=14)
    second = follow(period)
    release(old)
    release(period, ["N" * 14])
    release(period)
    ward.nurses.filter(name="Nurse 02").update(archived=True, last_day=period.end)
    release(second)
    page = client.get(url_of(period))
    assert "and no drafts: 4 to 17 Jan 2027; 18 to 31 Jan 2027." in words(page)
    assert [(name, each.nights) for name, each in page.context["year"].report.lines] == [
        ("Nurse 01", 0),
        ("Nurse 03", 0),
        ("Nurse 04", 14),
        ("Nurse 02", 7),
    ]


@pytest.mark.parametrize("page", ["report", "publish", "last-days"])
def test_queries_do_not_grow_with_the_staff(client, period, page):
    release(period)
    url = reverse(page, args=[period.pk])
    draw(period, ["D" * 14] * 4)
    before = queries_of(client, url)
    for number in range(5):
        period.ward.nurses.create(name=f"Extra {number}")
    draw(period, ["D" * 14] * 9)
    assert queries_of(client, url) == before
