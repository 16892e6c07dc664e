import pytest
from django.urls import reverse

from solvers.checks import check_problem
from tests.wards.setup.conftest import Page
from wards.models import Ward
from wards.presets import PRESETS, SAMPLE_KEYS, create_sample, create_ward
from wards.problems import take_snapshot


@pytest.fixture
def admin_page(administrator, signed_in):
    return lambda name, *ids: Page(signed_in(administrator), reverse(name, args=ids))


def test_a_new_ward_is_run_by_its_maker_and_opens_on_its_first_step(administrator, admin_page):
    page = admin_page("ward-new").send("form", "", name="Ward 7", time_zone="Asia/Seoul")
    ward = Ward.objects.get()
    assert (ward.time_zone, list(ward.heads.all())) == ("Asia/Seoul", [administrator])
    assert "Next: Shifts" in page.response.text


def test_a_ward_sent_twice_is_made_once(admin_page):
    pages = [admin_page("ward-new").send("form", "", name=name) for name in ("Ward 7", "ward 7")]
    assert pages[1].errors("form") == {"name": ["There is a ward called ward 7 already."]}


def test_the_steps_go_once_there_is_a_period(period, visit):
    assert "Next: Shifts" not in visit("staff").response.text


@pytest.mark.parametrize("preset", PRESETS)
def test_a_presets_own_values_pass_every_form_unchanged(admin_page, preset):
    ward = create_ward(preset, "Ward 7")
    pages = [
        admin_page("demand", ward.pk).send("matrix", "matrix"),
        admin_page("calendar", ward.pk).send("form", "save"),
        *(admin_page("shift", ward.pk, each.pk).send("form", "save") for each in ward.shifts.all()),
    ]
    assert {message for page in pages for message in page.messages or ["refused"]} == {
        "Nothing needed changing."
    }
    doubles = list(ward.doubles.all())
    ward.doubles.all().delete()
    for double in doubles:
        page = admin_page("shifts", ward.pk)
        page.send("double", "double", first=double.first_id, second=double.second_id)
    assert ward.doubles.count() == len(doubles)


def test_a_ward_is_renamed_handed_over_archived_and_restored(ward, head, outsider, admin_page):
    admin_page("ward-settings", ward.pk).send("form", "save", name="Ward 5", heads=[outsider.pk])
    listed = admin_page("ward-settings", ward.pk).press(action="archive")["wards"]
    assert [(each.name, each.archived) for each in listed] == [("Ward 9", False), ("Ward 5", True)]
    admin_page("ward-settings", ward.pk).press(action="restore")
    ward.refresh_from_db()
    assert (ward.archived, list(ward.heads.all())) == (False, [outsider])


def test_only_sample_wards_can_be_removed_singly_or_all_at_once(ward, admin_page):
    first, *others = [create_sample(key).ward for key in SAMPLE_KEYS]
    for each in (ward, first):
        admin_page("ward-settings", each.pk).press(action="remove")
    assert set(Ward.objects.all()) == {ward, *others}
    admin_page("wards").press(action="remove-samples")
    assert list(Ward.objects.all()) == [ward]


def test_a_head_nurse_cannot_manage_wards(ward, head, signed_in):
    urls = [reverse("wards"), reverse("ward-new"), reverse("ward-settings", args=[ward.pk])]
    assert [signed_in(head).get(url).status_code for url in urls] == [403] * 3


@pytest.mark.parametrize("key", SAMPLE_KEYS)
def test_a_ward_still_makes_a_sound_problem_after_its_parts_are_archived(admin_page, key):
    period = create_sample(key)
    ward = period.ward
    night, leaver = ward.shifts.order_by("-night").first(), ward.nurses.first()
    admin_page("shift", ward.pk, night.pk).press(action="archive")
    admin_page("shifts", ward.pk).press(archive_part=ward.dayparts.first().pk)
    admin_page("nurse", ward.pk, leaver.pk).press(action="delete")
    for level in ward.skills.all():
        page = admin_page("skill", ward.pk, level.pk)
        page.send("archiving", "archive", {"heir": ward.skills.last().pk})
        check_problem(take_snapshot(period).problem)
    problem = take_snapshot(period).problem
    check_problem(problem)
    assert problem.skills == ()
    assert night.key not in [shift.id for shift in problem.shifts]
    assert leaver.key not in [nurse.id for nurse in problem.nurses]


def test_the_nurses_of_other_wards_are_not_offered_as_heads(
    ward, head, nurse, outsider, admin_page
):
    def offered(each):
        return [
            name
            for _pk, name in admin_page("ward-settings", each.pk)["form"].fields["heads"].choices
        ]

    assert offered(ward) == ["head", "admin", "nurse", "outsider"]
    assert offered(outsider.led_wards.get()) == ["outsider", "admin", "head"]


def test_only_an_administrator_s_home_leads_to_the_account_changes(administrator, head, signed_in):
    link = f'href="{reverse("accounts-audit")}"'
    homes = [signed_in(user).get("/", follow=True).text for user in (administrator, head)]
    assert [link in home for home in homes] == [True, False]
