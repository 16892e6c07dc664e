from playwright.sync_api import expect

from tests.browser.conftest import PHONE, assert_accessible
from wards.priorities.concerns import ConcernWeights
from wards.priorities.survey import answers_of, save_answers


def test_a_nurse_answers_and_the_head_nurse_applies_the_result(page_of, ward, head, nurse):
    for kind in ("weekend_wishes", "shift_wishes", "requests"):
        ward.policies.create(kind=kind, must=False)
    phone = page_of(nurse.user, PHONE)
    phone.goto(f"/wards/{ward.pk}/my-wishes/priorities/")
    weekend, same = "Clearly more (3×): A free weekend", "Both matter the same"
    for number, choice in enumerate((weekend, weekend, same)):
        phone.get_by_role("combobox").nth(number).select_option(label=choice)
    phone.get_by_role("button", name="Save my answers").click()
    expect(phone.get_by_role("row", name="A free weekend")).to_contain_text("60%")
    assert_accessible(phone)

    page = page_of(head)
    page.goto(f"/wards/{ward.pk}/policies/priorities/")
    expect(page.get_by_text("That takes 2 more nurses.")).to_be_visible()
    for colleague in ward.nurses.filter(user=None)[:2]:
        save_answers(colleague, answers_of(nurse))
    page.reload()
    expect(page.get_by_role("heading", name="Answers from 3 of 4 nurses")).to_be_visible()
    page.get_by_role("button", name="Use the nurses' weights").click()
    expect(page.get_by_role("status")).to_contain_text("The weights are saved")
    assert_accessible(page)
    assert ConcernWeights(ward).weights == {"weekend": 1.8, "shift": 0.6, "request": 0.6}
