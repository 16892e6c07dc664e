import datetime
from decimal import Decimal

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from wards.models import Nurse, Ward
from wards.staffing import nurses_of


def test_the_table_sets_many_nurses_at_once(ward, levels, visit):
    skill = ward.skills.create(name="In charge", code="IC", is_level=False)
    one, two, *_ = ward.nurses.all()
    changes = {
        f"{one.pk}-level": levels[1].pk,
        f"{one.pk}-skill{skill.pk}": "on",
        f"{two.pk}-contract": "22,5",
        f"{two.pk}-unit": "hours",
        f"{two.pk}-works_below_level": False,
    }
    visit("staff").send("table", "table", changes)
    assert list(ward.nurses.values_list("level__code", "contract_hours", "works_below_level")) == [
        ("NA", None, True),
        ("RN", Decimal("22.5"), False),
        ("RN", None, True),
        ("RN", None, True),
    ]
    assert list(skill.holders.all()) == [one]


def test_a_stale_table_keeps_what_someone_else_changed(ward, levels, nurse, visit):
    stale = visit("staff")
    visit("nurse", nurse.pk).send("form", "save", contract="60", works_below_level=False)
    newcomer = ward.nurses.create(name="Nurse 05", level=levels[0])
    stale.send("table", "table", {f"{nurse.pk}-wage": "21"})
    nurse.refresh_from_db()
    newcomer.refresh_from_db()
    assert (nurse.contract_percent, nurse.works_below_level, nurse.wage) == (60, False, 21)
    assert newcomer.works_below_level


def test_a_field_that_both_changed_is_refused_once(nurse, visit):
    field, stale = f"{nurse.pk}-contract", visit("staff")
    visit("staff").send("table", "table", {field: "60"})
    assert stale.send("table", "table", {field: "80"}).errors("table") == {
        field: ["Someone has just changed this to “60”. Save again to replace that with yours."]
    }
    stale.send("table", "table")
    nurse.refresh_from_db()
    assert nurse.contract_percent == 80


def test_a_full_page_of_the_widest_table_can_be_sent(ward, levels, visit):
    skills = [ward.skills.create(name=f"S{n}", code=f"S{n}", is_level=False) for n in range(28)]
    Nurse.objects.bulk_create(Nurse(ward=ward, name=f"N{n}", level=levels[0]) for n in range(40))
    page = visit("staff")
    ticks = {name: "on" for name in page["table"].fields if "skill" in name}
    page.send("table", "table", ticks)
    assert skills[-1].holders.count() == 27


def test_the_queries_do_not_grow_with_the_staff(ward, levels, visit):
    def count():
        with CaptureQueriesContext(connection) as queries:
            visit("staff")
            visit("demand")
        return len(queries)

    few = count()
    Nurse.objects.bulk_create(Nurse(ward=ward, name=f"N{n}", level=levels[1]) for n in range(9))
    assert count() == few


def test_a_nurses_page_saves_everything(nurse, visit):
    visit("nurse", nurse.pk).send(
        "form",
        "save",
        email="a@example.org",
        seniority="7,5",
        first_day="2027-01-06",
        fixed_days_off=[4, 0],
    )
    nurse.refresh_from_db()
    assert (nurse.email, nurse.seniority, nurse.first_day, nurse.fixed_days_off) == (
        "a@example.org",
        Decimal("7.5"),
        datetime.date(2027, 1, 6),
        [0, 4],
    )


@pytest.mark.parametrize(
    ("field", "typed"),
    [
        ("contract", "0"),
        ("contract", "1e30"),
        ("wage", "NaN"),
        ("name", "\u200b"),
        ("email", "a\x00@example.org"),
        ("last_day", "9999-12-31"),
        ("last_day", "2026-01-01"),
    ],
)
def test_absurd_input_is_refused_and_kept(nurse, visit, field, typed):
    page = visit("nurse", nurse.pk).send("form", "save", {"first_day": "2026-06-01", field: typed})
    assert (list(page.errors("form")), page["form"][field].value()) == ([field], typed)


def test_a_shift_is_ruled_out_once_and_allowed_again(ward, nurse, visit):
    page, night = visit("nurse", nurse.pk), ward.shifts.get(code="N")
    for _ in range(2):
        page.send("restriction", "restrict", shift=night.pk, last_day="2027-03-01")
    restriction = nurse.restrictions.get()
    assert (restriction.shift, restriction.last_day) == (night, datetime.date(2027, 3, 1))
    page.press(lift=restriction.pk)
    assert not nurse.restrictions.exists()


def test_a_nurse_who_leaves_stays_in_earlier_periods_and_can_return(ward, period, nurse, visit):
    later = ward.periods.create(start=datetime.date(2027, 1, 18), days=14)
    visit("nurse", nurse.pk).send("leaving", "archive", last_day="2027-01-10")
    assert (nurse in nurses_of(period), nurse in nurses_of(later)) == (True, False)
    visit("nurse", nurse.pk).press(action="restore")
    assert nurse in nurses_of(later)


def test_only_a_nurse_outside_every_saved_roster_can_be_deleted(ward, period, visit):
    held, employed, later, _ = ward.nurses.all()
    ward.nurses.filter(pk__in=[held.pk, later.pk]).update(first_day="2027-02-01")
    period.versions.create(
        number=1, snapshot_data={}, cells={held.key: []}, broken_rules=0, unmet_wishes=0
    )
    for each in (held, employed, later):
        visit("nurse", each.pk).press(action="delete")
    assert [each.name for each in ward.nurses.all()] == ["Nurse 01", "Nurse 02", "Nurse 04"]


def test_another_wards_nurse_is_out_of_reach(ward, head, outsider, signed_in, visit):
    stranger = Ward.objects.get(name="Ward 9").nurses.create(name="Nurse 90")
    url = reverse("nurse", args=[ward.pk, stranger.pk])
    assert signed_in(head).post(url, {"action": "delete"}).status_code == 404
    visit("staff").press(action="table", **{f"{stranger.pk}-contract": "10"})
    stranger.refresh_from_db()
    assert stranger.contract_percent == 100
