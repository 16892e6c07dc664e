from playwright.sync_api import expect

from tests.browser.conftest import PHONE, assert_accessible
from wards.models import Ward


def test_a_ward_is_set_up_by_following_next(administrator, page_of):
    page = page_of(administrator)
    browser = page.context.new_cdp_session(page)
    browser.send("Emulation.setTimezoneOverride", {"timezoneId": "Asia/Tehran"})
    page.goto("/wards/new/")
    assert_accessible(page)
    page.get_by_label("Name of the ward").fill("Ward 7")
    page.get_by_role("button", name="Create the ward").click()

    page.get_by_label("Names, one a line").fill("1. Nurse 01\n2. Nurse 02\n\n3. Nurse 03\t50%")
    page.get_by_role("button", name="Add to the staff").click()
    page.get_by_label("Tick Nurse 01").check()
    page.get_by_label("Tick Nurse 02").check()
    page.get_by_label("Nurse 01: Contract", exact=True).fill("80")
    assert_accessible(page)
    page.get_by_role("link", name="Next: Shifts").click()
    expect(page.get_by_role("heading", name="Shifts")).to_be_visible()
    assert_accessible(page)

    page.get_by_role("link", name="Next: Demand").click()
    page.locator("[data-when=always][data-measure=minimum]").first.fill("1")
    assert_accessible(page)
    page.get_by_role("link", name="Next: Calendar").click()
    expect(page.get_by_text("more than the contracts give")).to_be_visible()
    page.get_by_label("Country").select_option(label="United Kingdom")
    page.get_by_label("Region").select_option(label="Scotland")
    expect(page.get_by_text("Andrew").first).to_be_visible()
    assert_accessible(page)
    page.get_by_role("link", name="Next:").click()
    expect(page.get_by_text("Changed the calendar: country, region.")).to_be_visible()

    ward = Ward.objects.get()
    assert [nurse.contract_percent for nurse in ward.nurses.all()] == [80, 80, 50]
    assert ward.demands.filter(day_part=ward.dayparts.first(), weekday=None).get().minimum == 1
    assert (ward.holiday_region, ward.time_zone) == ("SCT", "Asia/Tehran")


def test_the_set_up_pages_fit_a_phone(administrator, ward, nurse, page_of):
    level = ward.skills.create(name="Registered nurse", code="RN")
    ward.nurses.update(level=level)
    page = page_of(administrator, PHONE)
    paths = f"staff/{nurse.pk} staff/skills staff/skills/{level.pk} shifts/new settings demand"
    for path in paths.split():
        page.goto(f"/wards/{ward.pk}/{path}/")
        assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"], path
        assert_accessible(page)
