"""The main job on a real server and worker: generate, edit, pin, and download the PDF."""

import re

from playwright.sync_api import expect
from pypdf import PdfReader

from tests.browser.grid import Grid
from tests.conftest import PASSWORD
from tests.servers import running_server


def open_infant_roster(page, username):
    page.goto("/")
    page.locator("[name=username]").fill(username)
    page.locator("[name=password]").fill(PASSWORD)
    page.get_by_role("button", name="Sign in").click()
    page.get_by_role("link", name="Sina Hospital, infant ward").click()
    page.get_by_role("heading", level=3).get_by_role("link").first.click()
    return Grid(page)


def test_a_head_nurse_generates_and_edits_and_the_administrator_prints(new_page, tmp_path):
    with running_server(tmp_path, "--demo") as url:
        grid = open_infant_roster(new_page(url), "head")
        grid.keep_the_best()
        grid.page.get_by_role("rowheader", name="Nurse 01").click()
        grid.press("*")
        grid.wait_until_saved()
        pinned = grid.row(0)

        grid.generate()
        expect(grid.counts).to_contain_text("No broken rules")
        assert grid.row(0) == pinned

        # The ward needs no nurse practitioner at night, and allows none.
        cell = grid.cell(19, 10)
        before = cell.inner_text()
        cell.click()
        grid.press("n")
        expect(cell).to_have_class(re.compile(r"\bbroken\b"))
        expect(grid.page.get_by_role("tooltip")).to_contain_text("Night: 1 NP, at most 0")
        grid.press("Control+z")
        expect(grid.counts).to_contain_text("No broken rules")
        assert cell.inner_text() == before

        printer = open_infant_roster(new_page(url), "admin").page
        with printer.expect_download() as download:
            printer.get_by_role("link", name="Download PDF").click()
        text = "".join(page.extract_text() for page in PdfReader(download.value.path()).pages)

    assert "draft" in text.lower()
    assert set(re.findall(r"Nurse (\d\d)", text)) == {f"{number:02}" for number in range(1, 21)}
