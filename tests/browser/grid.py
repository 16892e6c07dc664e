"""The roster grid, as the browser tests drive it."""

import re

from playwright.sync_api import expect

SOLVE_MS = 180_000


class Grid:
    def __init__(self, page):
        self.page = page
        self.saved = page.locator("#grid-saved")
        self.counts = page.locator("#findings-count")

    def cell(self, row, day):
        return self.page.locator(f'#grid td[data-row="{row}"][data-day="{day}"]')

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)

    def paste(self, text):
        self.page.context.grant_permissions(["clipboard-write"])
        self.page.evaluate("text => navigator.clipboard.writeText(text)", text)
        self.press("Control+v")

    def wait_until_saved(self):
        expect(self.saved).to_have_text("All changes saved")

    def row(self, row):
        cells = self.page.locator(f'#grid td[data-row="{row}"]:not(.past)')
        return cells.evaluate_all("cells => cells.map(cell => cell.dataset.cell)")

    def generate(self):
        self.page.get_by_role("button", name="Generate").click()
        expect(self.page.get_by_role("button", name="Stop and keep the best")).to_be_visible()
        self.keep_the_best()

    def keep_the_best(self):
        """Stop the job under way once it has a roster, unless it is over by then."""
        panel = self.page.locator("#job-panel")
        outcome = panel.locator(".job-outcome")
        expect(panel.locator(".job-steps").or_(outcome)).to_be_attached(timeout=SOLVE_MS)
        panel.locator("button").evaluate_all("buttons => buttons.forEach(stop => stop.click())")
        expect(outcome).to_have_class(re.compile("success"), timeout=SOLVE_MS)
        expect(self.page.locator("#grid")).not_to_have_attribute("aria-busy", "true")
