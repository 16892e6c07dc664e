"""From an empty installation to a second month, with all three roles on a real server.

Axe takes a second a page, so it runs here only on what no other test shows it.
"""

import datetime
import re

from playwright.sync_api import expect

from tests.browser.conftest import PHONE, assert_accessible
from tests.browser.grid import Grid
from tests.conftest import PASSWORD
from tests.servers import running_server

NAMES = "\n".join(f"Nurse {number:02}" for number in range(1, 16))


def follow(page, name):
    page.get_by_role("link", name=name).first.click()
    page.wait_for_load_state()


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def choose_password(page, button):
    for field in page.locator("input[type=password]").all():
        field.fill(PASSWORD)
    press(page, button)


def install(admin):
    """Returns the link by which the head nurse chooses a password."""
    admin.goto("/")
    admin.get_by_label("User name").fill("it")
    admin.get_by_label("Load four sample wards").uncheck()
    choose_password(admin, "Create the administrator")
    assert_accessible(admin)
    admin.locator("main a[href='/wards/new/']").click()
    admin.get_by_label("Name of the ward").fill("Ward 7")
    admin.get_by_label("Two 12-hour shifts").check()
    press(admin, "Create the ward")
    admin.locator(".account summary").click()
    follow(admin, "Accounts")
    follow(admin, "New account")
    admin.get_by_label("User name").fill("sister")
    admin.get_by_label("Ward 7").check()
    press(admin, "Create the account")
    return admin.locator("input[readonly]").input_value()


def set_up_and_open_a_period(head):
    """Returns the link by which Nurse 01 joins."""
    follow(head, "Ward 7")
    follow(head, "Add the ward's nurses")
    head.get_by_label("Names, one a line").fill(NAMES)
    press(head, "Add to the staff")
    for step in ("Shifts", "Demand", "Calendar", "Policies", ""):
        follow(head, f"Next: {step}")
    press(head, "Start the first period")
    head.locator("summary", has_text="Open for wishes").click()
    assert_accessible(head)
    press(head, "Open and tell the nurses")
    follow(head, "Invitations")
    head.get_by_role("button", name="Make links for all 15").click()
    return head.get_by_label("Nurse 01", exact=True).input_value()


def send_wishes_and_ask_for_leave(phone, day):
    follow(phone, "My wishes")
    phone.get_by_role("radiogroup").nth(1).get_by_label("High").check()
    press(phone, "Save and request leave")
    phone.get_by_label("First day").fill(day.isoformat())
    phone.get_by_label("Reason").fill("A private matter")
    press(phone, "Send the request")
    expect(phone.get_by_role("button", name="Withdraw")).to_be_visible()


def open_roster(head):
    follow(head, "Rosters")
    head.get_by_role("heading", level=3).get_by_role("link").first.click()
    return Grid(head)


def test_a_ward_goes_from_nothing_to_its_second_month(new_page, tmp_path):
    with running_server(tmp_path) as url:
        admin, head, phone = new_page(url), new_page(url), new_page(url, PHONE)
        head.goto(install(admin))
        assert_accessible(head)
        choose_password(head, "Set the password and sign in")
        phone.goto(set_up_and_open_a_period(head))
        phone.get_by_label("User name").fill("first")
        choose_password(phone, "Create my account")

        open_roster(head)
        month = datetime.datetime.strptime(head.locator("h1").inner_text(), "%B %Y").date()
        send_wishes_and_ask_for_leave(phone, month.replace(day=10))
        follow(head, "Leave")
        assert_accessible(head)
        press(head, "Approve")

        grid = open_roster(head)
        grid.generate()
        expect(grid.counts).to_contain_text("No broken rules")
        expect(grid.cell(0, 9)).to_have_class(re.compile("leave"))
        line = grid.row(0)
        assert line[9] == "-"
        assert phone.request.get(head.url).status == 403

        follow(head, "Publish")
        press(head, "Publish")
        follow(phone, "My shifts")
        shifts = sum(cell != "-" for cell in line)
        expect(phone.get_by_text(f"You have {shifts} shifts.")).to_be_visible()

        grid = open_roster(head)
        grid.cell(0, 9).click()
        grid.press("d")
        grid.wait_until_saved()
        follow(head, "Publish")
        head.locator("[name=override_reason]").fill("Agreed by telephone")
        assert_accessible(head)
        press(head, "Publish with broken rules")
        phone.reload()
        expect(phone.get_by_text(re.compile(r"10 \w+: .*Day"))).to_be_visible()

        follow(head, "Plan the next period")
        press(head, "Start the next period")
        grid = open_roster(head)
        assert [grid.cell(0, day).get_attribute("data-cell") for day in range(-4, 0)] == line[-4:]
        grid.generate()
        expect(grid.counts).to_contain_text("No broken rules")
        follow(head, "Audit trail")
        expect(head.get_by_text("Agreed by telephone")).to_be_visible()
        assert_accessible(head)
