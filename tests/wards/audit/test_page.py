import datetime

import pytest

from tests.wards.trail import Note
from wards.audit.trail import record, sentences


@pytest.fixture
def shown(signed_in, head, ward):
    def texts(**query):
        page = signed_in(head).get(f"/wards/{ward.pk}/audit/", query).context["page"]
        return sentences(page)

    return texts


def test_the_trail_is_the_wards_own_and_filters(shown, ward, period, head, administrator, outsider):
    record(ward, head, Note("first"))
    record(period, administrator, Note("second"))
    record(period, head, Note("third"))
    record(None, head, Note("about accounts"))
    record(outsider.led_wards.get(), outsider, Note("elsewhere"))
    assert shown() == ["third", "second", "first"]
    assert shown(period=period.pk) == ["third", "second"]
    assert shown(period=period.pk, user=head.pk) == ["third"]


def test_the_trail_is_paged(shown, ward):
    for number in range(52):
        record(ward, None, Note(str(number)))
    assert shown(page=2) == shown(page=10**30) == ["1", "0"]


@pytest.mark.parametrize("value", ["x", "\0", str(10**30)], ids=range(3))
def test_an_absurd_filter_filters_nothing(shown, ward, head, value):
    record(ward, head, Note("first"))
    assert shown(period=value, user=value, page=value) == ["first"]


def test_times_are_the_wards_and_text_stays_text(signed_in, head, ward):
    record(ward, head, Note("<b>bold</b>"))
    ward.audit.update(at=datetime.datetime(2027, 7, 1, 23, 30, tzinfo=datetime.UTC))
    page = signed_in(head).get(f"/wards/{ward.pk}/audit/").text
    assert ("2 Jul 2027, 00:30" in page, "&lt;b&gt;bold" in page) == (True, True)


def test_account_changes_are_for_administrators(signed_in, administrator, head, ward):
    record(None, head, Note("about accounts"))
    record(ward, head, Note("about the ward"))
    page = signed_in(administrator).get("/accounts/audit/").context["page"]
    assert sentences(page) == ["about accounts"]
    assert signed_in(head).get("/accounts/audit/").status_code == 403


def test_a_change_whose_account_is_gone_is_put_down_to_nobody(ward, head, nurse, signed_in):
    record(ward, nurse.user, Note("Asked for a swap"))
    nurse.user.delete()
    assert "<td><bdi>–</bdi></td>" in signed_in(head).get(f"/wards/{ward.pk}/audit/").text
