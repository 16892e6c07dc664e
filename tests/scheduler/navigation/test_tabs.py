import re

import pytest
from django.template.loader import render_to_string
from django.urls import reverse


def current_tabs(page):
    return re.findall(r'aria-current="page">([^<]+)<', page)


@pytest.mark.parametrize(
    ("name", "tabs"), [("ward", ["Rosters"]), ("skills", ["Staff"]), ("import-spellings", [])]
)
def test_rosters_is_the_current_tab_only_on_its_own_page(ward, head, signed_in, name, tabs):
    assert current_tabs(signed_in(head).get(reverse(name, args=[ward.pk])).text) == tabs


def test_a_page_can_name_the_tab_that_it_belongs_under(ward, period, head, rf):
    request = rf.get(reverse("import-preview", args=[ward.pk]))
    request.user = head
    context = {"ward": ward, "period": period, "tab_address": reverse("files", args=[period.pk])}
    assert current_tabs(render_to_string("period_base.html", context, request)) == ["Files"]


@pytest.mark.parametrize(
    ("name", "tab"),
    [("ward-new", "Wards"), ("account-new", "Accounts"), ("accounts-audit", "Account changes")],
)
def test_the_administrators_pages_share_one_row_of_tabs(administrator, signed_in, name, tab):
    assert current_tabs(signed_in(administrator).get(reverse(name)).text) == [tab]
