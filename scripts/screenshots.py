"""Retake the pictures in `docs/images/` from the demo: `python -m scripts.screenshots`."""
# ruff: noqa: E402

import os
import shutil
import tempfile
from pathlib import Path

import django
from playwright.sync_api import Browser, Page, expect, sync_playwright

# The helpers of the tests import the models.
os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
django.setup()

from tests.browser.conftest import PHONE
from tests.browser.grid import SOLVE_MS, Grid
from tests.conftest import PASSWORD
from tests.servers import running_server

IMAGES = Path(__file__).resolve().parents[1] / "docs" / "images"


def sign_in(browser: Browser, url: str, name: str, width: int, height: int) -> Page:
    page = browser.new_page(base_url=url, viewport={"width": width, "height": height})
    page.goto("/")
    page.fill("[name=username]", name)
    page.fill("[name=password]", PASSWORD)
    page.get_by_role("button", name="Sign in").click()
    return page


def follow(page: Page, *links: str) -> None:
    for link in links:
        page.get_by_role("link", name=link).first.click()
        page.wait_for_load_state()


def save(page: Page, name: str) -> None:
    page.screenshot(path=IMAGES / f"{name}.png")


def open_period(page: Page, ward: str) -> None:
    follow(page, "Wardroster", ward)
    page.get_by_role("heading", level=3).get_by_role("link").first.click()


def morning_after_a_night(page: Page) -> None:
    open_period(page, "infant ward")
    expect(page.locator(".job-outcome.success")).to_be_visible(timeout=SOLVE_MS)
    page.set_viewport_size({"width": 1366, "height": 940})
    page.reload()
    grid = Grid(page)
    line = grid.row(4)
    grid.cell(4, next(day for day in range(8, 35) if line[day - 1].startswith("N"))).click()
    grid.press("m")
    grid.wait_until_saved()
    save(page, "grid")
    page.set_viewport_size({"width": 1366, "height": 700})


def take_all(browser: Browser, url: str) -> None:
    head = sign_in(browser, url, "admin", 1366, 700)
    morning_after_a_night(head)
    open_period(head, "Milad")
    follow(head, "Wishes")
    save(head, "wishes")
    follow(head, "Policies")
    save(head, "policies")
    follow(head, "Wardroster")
    save(head, "home")
    phone = sign_in(browser, url, "nurse", **PHONE)
    phone.locator("section", has_text="infant ward").get_by_role("link").click()
    follow(phone, "My wishes")
    save(phone, "my-wishes")
    follow(phone, "Wardroster")
    phone.locator("section", has_text="Baqiyatallah").get_by_role("link").click()
    phone.wait_for_load_state()
    save(phone, "my-shifts")


if __name__ == "__main__":
    with (
        tempfile.TemporaryDirectory() as data,
        running_server(data, "--demo") as address,
        sync_playwright() as playwright,
    ):
        take_all(playwright.chromium.launch(executable_path=shutil.which("chromium")), address)
