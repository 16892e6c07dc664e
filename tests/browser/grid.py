"""The roster grid, as the browser tests drive it."""

from playwright.sync_api import expect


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
