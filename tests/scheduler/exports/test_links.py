"""Each download gives the roster that the page around its link speaks of."""

import html
import re

import pytest
from django.urls import reverse

from tests.scheduler.publishing.rosters import SWAPPED_EARLY, draw, release, words


@pytest.fixture
def client(head, signed_in):
    return signed_in(head)


def pdfs_on(client, url):
    """By the label of each link, the name of the file that it gives."""
    links = re.findall(r'href="([^"]*/pdf/[^"]*)">([^<]*)<', client.get(url).text)
    return {label: name_of(client.get(html.unescape(link))) for link, label in links}


def name_of(response):
    return re.search(r'"ward-4-2027-01-04-(.*)"', response["Content-Disposition"])[1]


@pytest.mark.parametrize("page", ["home", "ward"])
def test_the_pdf_beside_what_nurses_see_is_what_they_see(client, period, page):
    url = reverse(page, args=[period.ward_id] if page == "ward" else [])
    draw(period)
    assert pdfs_on(client, url) == {"PDF": "draft.pdf"}
    release(period)
    assert pdfs_on(client, url) == {"PDF": "v1.pdf"}
    draw(period, SWAPPED_EARLY)
    assert pdfs_on(client, url) == {"PDF": "v1.pdf", "PDF of the draft": "draft.pdf"}


def test_the_publish_page_gives_the_nurses_roster_even_after_a_later_edit(client, period):
    release(period)
    (link,) = re.findall(
        r'href="([^"]*/pdf/[^"]*)"', client.get(reverse("publish", args=[period.pk])).text
    )
    draw(period, SWAPPED_EARLY)
    assert name_of(client.get(link)) == "v1.pdf"


@pytest.mark.parametrize(
    "change",
    [
        lambda ward: ward.shifts.filter(key="D").update(start=8 * 60),
        lambda ward: ward.nurses.create(name="Nurse 05"),
    ],
    ids=["times", "staff"],
)
def test_the_draft_is_not_the_publication_once_its_times_or_staff_differ(client, period, change):
    release(period)
    files, csv = (reverse(route, args=[period.pk]) for route in ("files", "roster-csv"))
    assert "Download: the draft, which is published as version 1" in words(client.get(files))
    assert name_of(client.get(csv)) == "v1.csv"

    change(period.ward)

    assert "which is published" not in words(client.get(files))
    assert name_of(client.get(csv)) == "draft.csv"


def test_the_problem_file_of_todays_rules_is_not_named_after_a_version(client, period):
    release(period)
    url = reverse("problem-file", args=[period.pk])
    names = [name_of(client.get(url, query)) for query in ({}, {"version": 1})]
    assert names == ["problem-draft.json", "problem-v1.json"]
