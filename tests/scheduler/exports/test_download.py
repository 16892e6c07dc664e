import re

import pytest

from scheduler.models import Publication
from tests.scheduler.exports.printouts import pages_of
from tests.scheduler.rosters.versions import keep_version, make_the_draft


@pytest.fixture
def keep(period):
    """Make a version, in which Nurse 01 works one shift throughout, the draft."""

    def version_with(shift, publish=False):
        cells = {period.ward.nurses.first().key: [shift] * period.days}
        version = keep_version(period, cells)
        make_the_draft(version)
        if publish:
            Publication.objects.create(version=version)

    return version_with


@pytest.fixture
def get(signed_in, period):
    return lambda user, **query: signed_in(user).get(f"/periods/{period.pk}/pdf/", query)


def text_of(response):
    (page,) = pages_of(response.content)
    return page


def test_an_administrator_downloads_the_draft(get, keep, administrator):
    keep("D")
    response = get(administrator)
    assert response["Content-Type"] == "application/pdf"
    assert response["Content-Disposition"] == 'attachment; filename="ward-4-2027-01-04-draft.pdf"'
    assert "Draft" in text_of(response)
    assert f"Nurse 01 {'D ' * 14}168 0 2" in text_of(response)


def test_an_unchanged_draft_prints_as_its_publication_whatever_became_of_the_ward(get, keep, head):
    keep("D", publish=True)
    head.led_wards.get().nurses.update(name="Renamed")
    page = text_of(get(head))
    assert ("Version 1, published" in page, "Draft" in page, "Renamed" in page) == (1, 0, 0)


def test_each_version_says_what_it_is(get, keep, head):
    keep("D", publish=True)
    keep("N", publish=True)
    keep("D")
    pages = [text_of(get(head, version=number)) for number in (1, 2, 3, "")]
    stamps = [re.findall("Superseded|Draft", page) for page in pages]
    assert stamps == [["Superseded"], [], ["Draft"], ["Draft"]]


def test_a_nurse_gets_only_the_current_publication(get, keep, nurse):
    keep("D")
    assert get(nurse.user).status_code == 404
    keep("D", publish=True)
    keep("N", publish=True)
    keep("D")
    assert f"Nurse 01 {'N ' * 14}" in text_of(get(nurse.user))
    statuses = [get(nurse.user, version=number).status_code for number in (1, 2, 3, 4)]
    assert statuses == [404, 404, 200, 404]


def test_outsiders_get_nothing(get, keep, outsider, client, period):
    keep("D", publish=True)
    assert get(outsider).status_code == 404
    assert client.get(f"/periods/{period.pk}/pdf/").url.startswith("/accounts/login/")


@pytest.mark.parametrize("number", ["7", "-1", "x", "²", "\0", "9" * 5000], ids=range(6))
def test_a_version_that_does_not_exist_is_not_found(get, head, number):
    assert get(head, version=number).status_code == 404


def test_an_unknown_paper_offers_the_known_ones(get, head):
    response = get(head, paper="b5")
    assert (response.status_code, 'href="?paper=letter"' in response.text) == (400, True)
