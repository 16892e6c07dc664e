"""Every page passes axe-core and fits its window, at the size at which its role uses it."""

import pytest

from tests.browser.conftest import DESKTOP, PHONE, assert_accessible
from tests.routes import ALLOWED, address, furnish


def pages_for(who, client, values):
    for name in (name for name, allowed in ALLOWED.items() if who in allowed):
        response = client.get(address(name, values))
        if b"<html" in response.content[:200]:
            yield address(name, values)


@pytest.mark.parametrize(("who", "viewport"), [("administrator", DESKTOP), ("nurse", PHONE)])
def test_no_page_has_a_serious_finding_or_scrolls_sideways(
    who, viewport, page_of, signed_in, administrator, period, nurse
):
    user = nurse.user if who == "nurse" else administrator
    urls = list(pages_for(who, signed_in(user), furnish(period, nurse)))
    page = page_of(user, viewport)

    for url in urls:
        page.goto(url)
        assert_accessible(page)
        assert page.evaluate("document.documentElement.scrollWidth") <= viewport["width"], url
    assert len(urls) > 5
