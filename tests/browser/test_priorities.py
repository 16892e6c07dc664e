from playwright.sync_api import expect

from tests.browser.conftest import PHONE, assert_accessible
from wards.priorities.concerns import Scales


def test_a_nurse_mends_a_contradiction_and_the_head_nurse_applies_the_result(
    page_of, ward, head, nurse
):
    for kind in ("weekend_wishes", "shift_wishes", "requests"):
        ward.policies.create(kind=kind, must=False)
    phone = page_of(nurse.user, PHONE)
    phone.goto(f"/wards/{ward.pk}/")
    phone.get_by_role("link", name="My wishes").first.click()
    phone.get_by_role("link", name="My priorities").click()

    def answer(*choices):
        for number, choice in enumerate(choices):
            phone.get_by_role("combobox").nth(number).select_option(label=choice)
        phone.get_by_role("button", name="Save my answers").click()

    weekend, same = "Clearly more (3×): A free weekend", "Both matter the same"
    answer(weekend, "Much more (5×): A request for a day", "Much more (5×): A favourite shift")
    expect(phone.locator("main")).to_contain_text("they contradict each other")
    answer(weekend, weekend, "Clearly more (3×): A favourite shift")
    expect(phone.locator("main")).to_contain_text(
        "this would fit the other two: “A free weekend” or “A favourite shift”? " + same
    )
    answer(weekend, weekend, same)
    expect(phone.get_by_role("row", name="A free weekend")).to_contain_text("60%")
    assert_accessible(phone)

    page = page_of(head)
    page.goto(f"/wards/{ward.pk}/policies/")
    page.get_by_role("link", name="Priorities").click()
    expect(page.get_by_role("heading", name="Answers from 1 of 4 nurses")).to_be_visible()
    page.get_by_role("button", name="Use the nurses' weights").click()
    expect(page.get_by_role("status")).to_contain_text("The weights are saved")
    assert_accessible(page)
    assert Scales(ward).weights == {"weekend": 1.8, "shift": 0.6, "request": 0.6}
